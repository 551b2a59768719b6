// jest.config.js
module.exports = { preset: 'ts-jest', testRunner: 'jest-environment-resolve-with/jest-circus' };
