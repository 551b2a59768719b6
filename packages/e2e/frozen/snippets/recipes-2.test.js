const { promisify } = require('node:util');

test('callbacks', async () => {
  const readFile = jest
    .fn()
    .resolveWith([
      { args: ['notes.txt', expect.any(Function)], yieldsAsync: [null, 'Buy tea'] },
      { yieldsAsync: [new Error('ENOENT')] },
    ]);

  await expect(promisify(readFile)('notes.txt')).resolves.toBe('Buy tea');
  await expect(promisify(readFile)('other.txt')).rejects.toThrow('ENOENT');
});
