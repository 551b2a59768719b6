// Which versions are compared, and on how many programs. Environment variables change each choice.
const { RELEASED_COMMITS } = require('../harness/versions');
const { FULL_COUNT, isAtLeast } = require('./generating/choices');

/** The install that holds the checkout. Its name sorts after every version, so it has every feature. */
const CHECKOUT = 'checkout';

/** CANDIDATE=0.4.0 tests that release in the place of the checkout. */
const CANDIDATE = process.env.CANDIDATE ?? CHECKOUT;

const earlier = Object.keys(RELEASED_COMMITS).filter((it) => !isAtLeast(it, CANDIDATE));

/** RELEASE=0.3.0 or RELEASE=latest compares the candidate with that release alone. */
const only = process.env.RELEASE === 'latest' ? earlier.at(-1) : process.env.RELEASE;
const RELEASES = earlier.filter((it) => it === (only ?? it));
if (RELEASES.length === 0)
  throw new Error(`RELEASE must be "latest" or one of ${earlier.join(', ')}, but is "${only}".`);

const SAMPLE = {
  firstSeed: Number(process.env.SEED ?? 1),
  count: Number(process.env.PROGRAMS ?? FULL_COUNT),
};

module.exports = { CANDIDATE, CHECKOUT, RELEASES, SAMPLE };
