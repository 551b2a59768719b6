// The recommended config. With it, `npm run test:rules` fails once for each bug in orders.js.
module.exports = {
  testEnvironment: 'jest-environment-resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true, failOnUnawaited: true } },
  testMatch: ['<rootDir>/rules.test.js'],
};
