// jest.config.js
module.exports = {
  testEnvironment: 'jest-environment-resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true, failOnUnused: true } },
};
