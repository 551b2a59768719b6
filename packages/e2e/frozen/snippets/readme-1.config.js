// jest.config.js
module.exports = { testEnvironment: 'resolve-with' };
