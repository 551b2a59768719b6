test('a chain', async () => {
  const builder = {
    where: jest.fn().resolveWith([{ args: ['stock > 0'], returnsThis: true }]),
    getMany: jest.fn().resolveWith([{ resolves: ['tea'] }]),
  };

  await expect(builder.where('stock > 0').getMany()).resolves.toEqual(['tea']);
});
