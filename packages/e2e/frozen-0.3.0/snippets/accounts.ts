// accounts.ts
export async function getAccount(id: number): Promise<{ name: string } | null> {
  return (await fetch(`https://example.com/accounts/${id}`)).json();
}
