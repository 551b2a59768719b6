module.exports = {
  testEnvironment: 'resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } },
};
