const { firstValueFrom, of, throwError } = require('rxjs');

test('an Observable', async () => {
  const get = jest
    .fn()
    .resolveWith([
      { args: ['/tea'], response: of(450) },
      { response: throwError(() => new Error('404')) },
    ]);

  await expect(firstValueFrom(get('/tea'))).resolves.toBe(450);
  await expect(firstValueFrom(get('/mug'))).rejects.toThrow('404');
});
