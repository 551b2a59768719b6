module.exports = {
  testEnvironment: 'jest-environment-resolve-with',
  // As a gate for CI: ['jest-environment-resolve-with/reporter', { fail: true }]
  reporters: ['default', 'jest-environment-resolve-with/reporter'],
};
