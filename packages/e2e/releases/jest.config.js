module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  globalSetup: './build-releases.js',
  globalTeardown: '../harness/clean-up.js',
  testTimeout: require('../harness/patience').PATIENCE,
};
