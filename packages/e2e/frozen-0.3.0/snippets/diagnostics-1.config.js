// jest.config.js
module.exports = {
  testEnvironment: 'resolve-with',
  reporters: ['default', 'jest-environment-resolve-with/reporter'],
};
