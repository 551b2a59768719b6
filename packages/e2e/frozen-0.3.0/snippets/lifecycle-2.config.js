// jest.config.js
module.exports = {
  testEnvironment: 'resolve-with',
  testEnvironmentOptions: { resolveWith: { shareConcurrentRules: false } },
};
