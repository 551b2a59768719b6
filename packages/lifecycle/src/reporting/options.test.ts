import { readOptions as read } from './options';

const readOptions = (settings) => read(settings, 'testEnvironmentOptions');

test('the strict options are off by default, and concurrent rules are shared', () => {
  expect(readOptions({ url: 'other' })).toEqual({
    failOnUnmatched: false,
    failOnUnused: false,
    shareConcurrentRules: true,
  });
});

test.each([
  [{ resolveWith: true }, 'testEnvironmentOptions.resolveWith must be a plain object, but is true'],
  [{ resolveWith: { failOnUnused: 'yes' } }, "failOnUnused must be true or false, but is 'yes'"],
  [{ failOnUnused: true }, 'failOnUnused belongs in testEnvironmentOptions.resolveWith'],
])('%j is an error', (options, message) => {
  expect(() => readOptions(options)).toThrow(message);
});
