const { applyTheme } = require('./theme');

const getItem = jest.spyOn(Storage.prototype, 'getItem');

test('uses the stored theme', () => {
  getItem.resolveWith([{ args: ['theme'], response: 'dark', expectCalls: 1 }]);
  applyTheme();
  expect(document.body.dataset.theme).toBe('dark');
});

test('is light when none is stored', () => {
  applyTheme();
  expect(document.body.dataset.theme).toBe('light');
});
