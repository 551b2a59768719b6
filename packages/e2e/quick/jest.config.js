module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  globalSetup: '../harness/link.js',
  globalTeardown: '../harness/clean-up.js',
  testTimeout: require('../harness/patience').PATIENCE,
  maxWorkers: 2,
};
