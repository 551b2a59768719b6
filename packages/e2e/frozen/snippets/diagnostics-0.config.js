// jest.config.js
module.exports = {
  testEnvironment: 'resolve-with',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true, failOnUnused: true } },
};
