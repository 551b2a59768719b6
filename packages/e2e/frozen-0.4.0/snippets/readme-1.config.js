// jest.config.js
module.exports = { testEnvironment: 'jest-environment-resolve-with' };
