// jest.config.js
module.exports = { testEnvironment: './environment.js' };
