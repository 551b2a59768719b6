import { readOptions as read } from './options';

const readOptions = (settings) => read(settings, 'testEnvironmentOptions');

test('the strict options are off by default, and concurrent rules are shared', () => {
  expect(readOptions({ url: 'other' })).toEqual({
    failOnUnmatched: false,
    failOnUnused: false,
    failOnUnawaited: false,
    shareConcurrentRules: true,
  });
});

test.each([
  [{ resolveWith: true }, 'testEnvironmentOptions.resolveWith must be a plain object, but is true'],
  [{ resolveWith: { failOnUnused: 'yes' } }, "failOnUnused must be true or false, but is 'yes'"],
  [{ resolveWith: { failOnUnused: 'deep' } }, "failOnUnused must be true or false, but is 'deep'"],
  [
    { resolveWith: { failOnUnawaited: 'all' } },
    "failOnUnawaited must be true, false or 'deep', but is 'all'. Write testEnvironmentOptions: { resolveWith: { failOnUnawaited: true } }.",
  ],
  [{ failOnUnused: true }, 'failOnUnused belongs in testEnvironmentOptions.resolveWith'],
])('%j is an error', (options, message) => {
  expect(() => readOptions(options)).toThrow(message);
});

test.each([true, false, 'deep'])('failOnUnawaited can be %j', (failOnUnawaited) => {
  expect(readOptions({ resolveWith: { failOnUnawaited } })).toMatchObject({ failOnUnawaited });
});
