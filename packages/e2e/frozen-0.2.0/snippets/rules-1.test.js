test('equal objects each get their own rule', () => {
  const [theme, language] = [{ current: null }, { current: null }];
  const read = jest.fn().resolveWith([
    { args: [theme], response: 'dark' },
    { args: [language], response: 'nl' },
  ]);

  expect([read(language), read(theme), read({ current: null })]).toEqual(['nl', 'dark', 'dark']);
});
