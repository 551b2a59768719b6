// Finds the entry of corrections.js that accounts for a difference between two versions.
const CORRECTIONS = require('./corrections');
const { isAtLeast } = require('./generating/choices');

/** `kind` is a key of corrections.js. An entry counts only if its version lies between the two. */
const correctionFor = (kind, difference, release, candidate) =>
  CORRECTIONS[kind].find(
    ({ version, from = [release], explains }) =>
      !isAtLeast(release, version) &&
      isAtLeast(candidate, version) &&
      from.includes(release) &&
      explains(difference),
  );

module.exports = { correctionFor };
