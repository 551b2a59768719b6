export interface Library {
  findMember(id: string): Promise<{ id: string; loans: number } | undefined>;
  lend(isbn: string, member: { id: string }): Promise<Date>;
}

export interface Logger {
  warn(message: string): void;
}

const MAX_LOANS = 3;

/** The date that the book is due, or `undefined` if the member may not borrow it. */
export async function borrow(
  library: Library,
  log: Logger,
  memberId: string,
  isbn: string,
): Promise<Date | undefined> {
  const member = await library.findMember(memberId);
  if (member && member.loans < MAX_LOANS) return library.lend(isbn, member);
  log.warn(`Refused a loan to ${memberId}`);
  return undefined;
}
