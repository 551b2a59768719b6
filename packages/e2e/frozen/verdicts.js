// Which of the frozen tests must fail, with what message, and what each entry point exports.

/** For behaviour/verification.js. */
const FAILURES = {
  unmet:
    /^ExpectationError: save: rule 0 \('a'\) at verification\.test\.\w+:\d+ expected 1 call, but got 0/,
  'unmet, and failed already': 'its own failure',
  'unmet after a reset': 'were dropped',
  'a call too many': 'expected no calls, but got 1',
  'a call too many, swallowed': /expected at most 1 call, but got 2\s+This error was caught/,
  'a miss': /search has 1 rule[^]*- +"category": "electronics",\s+\+ +"category": "electronic",/,
  'a swallowed miss in a test that fails': ['"swallowed"', 'string instead of number'],
  'a miss under .resolves': ['rejected instead of resolved', 'expected 1, received 2'],
  'test.failing with a met expectation': 'Failing test passed',
};

const UNMET = 'expected 1 call, but got 0';
const TIMEOUT = 'Exceeded timeout';

/** For scenarios/: the file, its failing tests, and its error outside any test. */
const SCENARIOS = [
  ['automocks', {}],
  ['entry-points', {}],
  ['only', {}],
  ['loading', { "a factory's expectation is checked with the test that loads it": UNMET }],
  ['retries', { 'never met': UNMET, 'concurrent and never met': UNMET }],
  [
    'timeouts',
    {
      'times out (1)': TIMEOUT,
      'times out (2)': TIMEOUT,
      'later tests are still verified': UNMET,
      'generators too': 'expected 2 calls, but got 0',
    },
  ],
  [
    'concurrent',
    {
      'quick and unmet': `('quick')`,
      'swallows a call too many': 'expected no calls, but got 1',
      'one title twice': UNMET,
      'sequential and unmet': 'expected 3 calls, but got 0',
    },
  ],
  [
    'unmet-in-block',
    {},
    /describe "checkout › with a card" was not met[^]*charge: rule 0[^]*> +\d+ \|.*resolveWith/,
  ],
  ['unmet-in-file', {}, /of the file was not met[^]*expected 2 calls, but got 1/],
  ['incomplete-blocks', { fails: 'toBe', 'past the limit': 'expected 1 call, but got 2' }],
  [
    'options',
    {
      'a swallowed miss': 'failOnUnmatched makes it a failure',
      'a miss that the test expects': 'failOnUnmatched makes it a failure',
      'a miss that is not caught': 'No matching response found',
      'an unused rule': /failOnUnused[^]*rule 1 \('unused'\) at options.test.js:\d+ never answered/,
    },
  ],
  ['miss-in-hook', {}, /No matching response[^]*in the file, outside any test/],
  ['reset-after-each', { unmet: /^(?![^]*dropped)[^]*expected 'a', received 'b'/ }],
];

const EXPORTS = {
  '': ['default', 'withResolveWith'],
  '/core': ['ExpectationError', 'NoMatchingResponseError', 'createResponseResolver'],
  '/jest-circus': ['default'],
  '/jest-preset': ['testEnvironment', 'testRunner', 'transform'],
  '/jsdom': ['default'],
  '/when': ['WhenMock', 'default', 'resetAllWhenMocks', 'verifyAllWhenMocksCalled', 'when'],
};

module.exports = { EXPORTS, FAILURES, SCENARIOS };
