module.exports = {
  preset: 'jest-environment-resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } },
};
