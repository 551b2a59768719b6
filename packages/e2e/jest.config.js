module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  modulePathIgnorePatterns: ['<rootDir>/frozen'],
  testEnvironment: './harness/environment.js',
  globalSetup: './harness/install.js',
  globalTeardown: './harness/clean-up.js',
  testTimeout: require('./harness/patience').PATIENCE,
  // A worker only waits for the run that it has started, so each core can have one.
  maxWorkers: '100%',
};
