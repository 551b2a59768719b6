test('a captured listener', () => {
  let listener;
  const on = jest
    .fn()
    .resolveWith(
      [{ args: ['data', expect.any(Function)], does: (_event, given) => (listener = given) }],
      undefined,
    );

  on('data', (chunk) => chunk.length);
  on('error', () => 'not this one');

  expect(listener('four')).toBe(4);
});
