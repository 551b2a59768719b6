module.exports = {
  testEnvironment: 'jest-environment-resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } },
};
