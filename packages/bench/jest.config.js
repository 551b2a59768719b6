module.exports = {
  testEnvironment: 'resolve-with',
  testMatch: ['<rootDir>/*.bench.js'],
  transform: {},
  testTimeout: 1_800_000,
};
