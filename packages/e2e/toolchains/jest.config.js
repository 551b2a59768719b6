module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  globalSetup: './pack.js',
  globalTeardown: '../harness/clean-up.js',
  testTimeout: 3 * require('../harness/patience').PATIENCE,
  maxConcurrency: 2,
  verbose: true,
};
