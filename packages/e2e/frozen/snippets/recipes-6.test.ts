import { mock } from 'jest-mock-extended';

interface Accounts {
  balanceOf(id: string): Promise<number>;
  close(id: string): Promise<void>;
}

test('an interface', async () => {
  const accounts = mock<Accounts>();
  accounts.balanceOf.resolveWith([{ args: ['a1'], resolves: 100 }]);
  accounts.close.resolveWith([{ expectCalls: 0 }]);

  await expect(accounts.balanceOf('a1')).resolves.toBe(100);
});
