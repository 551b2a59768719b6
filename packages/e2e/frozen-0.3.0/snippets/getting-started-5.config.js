// jest.config.js
module.exports = { preset: 'jest-environment-resolve-with' };
