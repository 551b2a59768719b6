// Seeded choices among the features that a given version has.
const { randomFrom } = require('../../harness/random');

const isAtLeast = (version, oldest) => version.localeCompare(oldest, 'en', { numeric: true }) >= 0;

/**
 * A feature table lists each feature under the release that it came with, as in
 * `{ '0.1.0': ['a'], '0.3.0': ['b'] }`. This returns the features that `version` has.
 */
const featuresIn = (table, version) =>
  Object.entries(table).flatMap(([since, features]) => (isAtLeast(version, since) ? features : []));

function createChoices(seed, version) {
  const below = randomFrom(seed);
  const among = (table) => (Array.isArray(table) ? table : featuresIn(table, version));
  let lastNumber = 0;
  return {
    below,
    among,
    oneIn: (count) => below(count) === 0,
    /** Takes an array or a feature table. */
    pick(table) {
      const features = among(table);
      return features[below(features.length)];
    },
    /** Calls `make` at least `min` and at most `max` times. */
    several: (min, max, make) => Array.from({ length: min + below(max - min + 1) }, () => make()),
    /** Each answer of a program is a new number, so that a trace shows which rule gave it. */
    newNumber: () => ++lastNumber,
  };
}

module.exports = { createChoices, featuresIn, isAtLeast };
