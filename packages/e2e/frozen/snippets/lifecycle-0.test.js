const getPlan = jest.fn();

beforeEach(() => {
  getPlan.resolveWith([{ args: ['acme'], response: 'free' }]);
});

test('a test overrides beforeEach', () => {
  getPlan.resolveWith([{ args: ['acme'], response: 'pro' }]);
  expect(getPlan('acme')).toBe('pro');
});

test('and the next one does not notice', () => {
  expect(getPlan('acme')).toBe('free');
});
