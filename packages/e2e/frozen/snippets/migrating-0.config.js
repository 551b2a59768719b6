// jest.config.js
module.exports = { moduleNameMapper: { '^jest-when$': 'jest-environment-resolve-with/when' } };
