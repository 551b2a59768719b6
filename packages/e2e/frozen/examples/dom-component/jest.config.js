module.exports = { testEnvironment: 'jest-environment-resolve-with/jsdom' };
