class GetItem {
  constructor(key) {
    this.key = key;
  }
}
class DeleteItem extends GetItem {}

test('commands', async () => {
  const send = jest.fn().resolveWith([
    { args: [expect.any(DeleteItem)], resolves: 'deleted' },
    { args: [expect.any(GetItem)], matchers: [({ key }) => key === 'tea'], resolves: 'found' },
  ]);

  await expect(send(new DeleteItem('tea'))).resolves.toBe('deleted');
  await expect(send(new GetItem('tea'))).resolves.toBe('found');
});
