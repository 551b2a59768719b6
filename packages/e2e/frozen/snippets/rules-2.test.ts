import {
  createResponseResolver,
  NoMatchingResponseError,
} from 'jest-environment-resolve-with/core';

test('a resolver', () => {
  const findBooks = createResponseResolver({
    resolverRules: [{ args: ['sailing'], response: { books: [{ id: 'b1' }] }, expectCalls: 1 }],
    defaultResponse: { books: [] },
  });

  expect(findBooks('sailing').books).toHaveLength(1);
  expect(jest.fn(findBooks)('chess')).toEqual({ books: [] });
  findBooks.verifyRules();

  expect(() => createResponseResolver<number>({})('id')).toThrow(NoMatchingResponseError);
});
