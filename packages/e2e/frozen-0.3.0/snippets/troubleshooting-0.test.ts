import { model, Schema } from 'mongoose';

const Author = model('Author', new Schema({ name: String }));

test('a spy without its types', async () => {
  const findOne = jest.spyOn(Author, 'findOne') as unknown as jest.Mock;
  findOne.resolveWith([{ args: [{ name: 'Austen' }], resolves: null }]);

  expect(await Author.findOne({ name: 'Austen' })).toBeNull();
});
