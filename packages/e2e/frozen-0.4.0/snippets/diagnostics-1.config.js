// jest.config.js
module.exports = {
  testEnvironment: 'jest-environment-resolve-with',
  reporters: ['default', 'jest-environment-resolve-with/reporter'],
};
