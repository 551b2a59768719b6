module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  modulePathIgnorePatterns: ['<rootDir>/frozen/examples'],
  globalSetup: './harness/install.js',
  globalTeardown: './harness/clean-up.js',
  testTimeout: require('./harness/project').PATIENCE,
  maxWorkers: 2,
};
