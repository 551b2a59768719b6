module.exports = { preset: 'jest-environment-resolve-with' };
