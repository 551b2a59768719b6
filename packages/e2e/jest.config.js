module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  modulePathIgnorePatterns: ['<rootDir>/frozen'],
  testEnvironment: './harness/environment.js',
  globalSetup: './harness/install.js',
  globalTeardown: './harness/clean-up.js',
  testTimeout: require('./harness/patience').PATIENCE,
  maxWorkers: 2,
};
