// Seeded choices among the features that a given version has.
const { randomFrom } = require('../../harness/random');

const isAtLeast = (version, oldest) => version.localeCompare(oldest, 'en', { numeric: true }) >= 0;

/**
 * A feature table lists each feature under the release that it came with, as in
 * `{ '0.1.0': ['a'], '0.3.0': ['b'] }`. This returns the features that `version` has.
 */
const featuresIn = (table, version) =>
  Object.entries(table).flatMap(([since, features]) => (isAtLeast(version, since) ? features : []));

/** The number of random programs in a full run. */
const FULL_COUNT = 3000;

/** Returns all the items in a full run. For a sample of a third that size, it returns every third. */
function shareOf(items, { firstSeed, count }) {
  const stride = Math.ceil(FULL_COUNT / count);
  return items.filter((_, at) => (at + firstSeed) % stride === 0);
}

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

module.exports = { createChoices, featuresIn, FULL_COUNT, isAtLeast, shareOf };
