import { createMock, type DeepMocked } from '@golevelup/ts-jest';
import { Test } from '@nestjs/testing';
import { partial } from 'jest-environment-resolve-with/matchers';
import { AccountRepository, TransferService } from './transfers';

let accounts: DeepMocked<AccountRepository>;
let service: TransferService;

beforeEach(async () => {
  accounts = createMock<AccountRepository>();
  const module = await Test.createTestingModule({
    providers: [TransferService, { provide: AccountRepository, useValue: accounts }],
  }).compile();
  service = module.get(TransferService);

  accounts.begin.resolveWith([{ name: 'begin', resolves: undefined }]);
  accounts.findOne.resolveWith([
    { args: [partial({ where: { id: 'rent' } })], resolves: { id: 'rent', balance: 100 } },
    { args: [partial({ where: { id: 'savings' } })], resolves: { id: 'savings', balance: 0 } },
    { resolves: null },
  ]);
});

test('both accounts are saved inside the transaction', async () => {
  const inTransaction = { after: 'begin', until: 'commit', resolves: undefined, expectCalls: 1 };
  accounts.commit.resolveWith([{ name: 'commit', resolves: undefined, expectCalls: 1 }]);
  accounts.save.resolveWith([
    { args: [{ id: 'rent', balance: 70 }], ...inTransaction },
    { args: [{ id: 'savings', balance: 30 }], ...inTransaction },
  ]);

  await expect(service.transfer('rent', 'savings', 30)).resolves.toBeUndefined();
});

test('an unknown account rolls it back', async () => {
  accounts.commit.resolveWith([{ expectCalls: 0 }]);
  accounts.rollBack.resolveWith([{ after: 'begin', resolves: undefined, expectCalls: 1 }]);

  await expect(service.transfer('rent', 'boat', 30)).rejects.toThrow('No account boat');
});
