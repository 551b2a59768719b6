export async function loansOf(memberId) {
  throw new Error(`No database to look up ${memberId} in`);
}

export async function sendMail(message) {
  throw new Error(`No mail server to reach ${message.to}`);
}
