// Generates programs in which the user's own code throws an object that looks like an error of ours.
const { featuresIn } = require('./choices');
const { SETUPS } = require('./setups');

/** What a user's code may throw. Each value holds the word "declined", which a report must show. */
const THROWN = [
  "{ status: 402, explanation: 'declined' }",
  "Object.freeze({ code: 'DENIED', explanation: 'declined' })",
  "Object.assign(new Error('declined'), { explanation: 'Try later', draft: 1, fix: 2 })",
  "Object.freeze(Object.assign(new Error('declined'), { name: 'ExpectationError', explanation: '' }))",
];

const WAYS_TO_THROW = [
  'raise(thrown)',
  'jest.fn().resolveWith([{ rejects: thrown }])()',
  'jest.fn().resolveWith([{ throws: thrown }])()',
];

/**
 * Programs whose first test fails by a value of the user's, and whose second test looks at that
 * value. Each value has its own file, because a fault here can stop a whole file.
 */
function throwingPrograms(version) {
  const setups = featuresIn(SETUPS, version);
  const firstOf = (runner) => setups.find((it) => it.runner === runner) ?? [];
  return ['jest', 'vitest'].flatMap(firstOf).flatMap((setup) =>
    THROWN.flatMap((value, valueAt) =>
      WAYS_TO_THROW.map((source, wayAt) => ({
        id: `program ${setup.name}-${valueAt}-${wayAt}`,
        file: `thrown-${valueAt}`,
        setup: setup.name,
        theme: 'thrown values',
        steps: [
          { place: 'first test', source: `void (thrown = ${value})` },
          { place: 'first test', source, failsTheTest: true },
          { place: 'second test', source: '({ ...thrown, message: thrown.message })' },
        ],
      })),
    ),
  );
}

module.exports = { throwingPrograms };
