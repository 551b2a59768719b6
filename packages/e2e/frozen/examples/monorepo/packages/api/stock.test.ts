import { type Query, stockOf } from './stock';

test('adds up the warehouses', async () => {
  const query: jest.MockedFunction<Query> = jest.fn();
  query.resolveWith(
    [
      {
        args: [expect.stringContaining('from stock'), ['tea']],
        resolves: [{ quantity: 2 }, { quantity: 5 }],
      },
    ],
    Promise.resolve([]),
  );

  expect([await stockOf(query, 'tea'), await stockOf(query, 'kettle')]).toEqual([7, 0]);
});
