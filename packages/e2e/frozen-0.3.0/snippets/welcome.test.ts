// welcome.test.ts
import { getAccount } from './accounts';
import { welcome } from './welcome';

jest.mock('./accounts');

test('welcomes an account by name', async () => {
  jest.mocked(getAccount).resolveWith([{ args: [7], resolves: { name: 'Alice' } }]);

  expect(await welcome(7)).toBe('Welcome, Alice');
});
