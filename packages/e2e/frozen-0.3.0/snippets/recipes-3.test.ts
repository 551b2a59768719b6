import { partial, template } from 'jest-environment-resolve-with/matchers';
import { mockDeep } from 'jest-mock-extended';

type PrismaPromise<T> = Promise<T> & { [Symbol.toStringTag]: 'PrismaPromise' };
interface PrismaClient {
  user: {
    findUnique(query: {
      where: { id: number };
      select?: object;
    }): PrismaPromise<{ name: string } | null>;
  };
  $queryRaw(query: TemplateStringsArray, ...values: unknown[]): PrismaPromise<unknown>;
  $transaction(work: (client: PrismaClient) => Promise<unknown>): Promise<unknown>;
}

const prisma = mockDeep<PrismaClient>();

test('a query, with null for the rest', async () => {
  prisma.user.findUnique.resolveWith([
    { args: [partial({ where: { id: 7 } })], resolves: { name: 'Alice' } },
    { resolves: null },
  ]);

  expect(await prisma.user.findUnique({ where: { id: 7 }, select: {} })).toEqual({ name: 'Alice' });
  expect(await prisma.user.findUnique({ where: { id: 8 } })).toBeNull();
});

test('raw SQL in a transaction', async () => {
  prisma.$transaction.resolveWith([{ does: (work) => work(prisma) }]);
  prisma.$queryRaw.resolveWith([
    { args: template`SELECT name FROM users WHERE id = ${7}`, resolves: ['Alice'] },
  ]);

  const names = await prisma.$transaction(
    (client) => client.$queryRaw`SELECT name FROM users WHERE id = ${7}`,
  );
  expect(names).toEqual(['Alice']);
});
