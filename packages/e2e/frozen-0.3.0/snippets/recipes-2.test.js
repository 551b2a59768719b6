const { partial } = require('jest-environment-resolve-with/matchers');
const { model, Schema } = require('mongoose');

const Book = model('Book', new Schema({ title: String, copies: Number }));

afterEach(() => jest.restoreAllMocks());

test('a query', async () => {
  jest
    .spyOn(Book, 'findOne')
    .resolveWith([{ args: [{ title: 'Emma' }], response: { lean: async () => ({ copies: 2 }) } }]);

  expect(await Book.findOne({ title: 'Emma' }).lean()).toEqual({ copies: 2 });
});

test('a document', () => {
  const shelve = jest.fn().resolveWith([{ args: [partial({ title: 'Emma' })], response: 'A1' }]);

  expect(shelve(new Book({ title: 'Emma', copies: 2 }))).toBe('A1');
});
