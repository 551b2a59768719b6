// welcome.ts
import { getAccount } from './accounts';

export async function welcome(id: number): Promise<string> {
  const account = await getAccount(id);
  return account ? `Welcome, ${account.name}` : 'Welcome, stranger';
}
