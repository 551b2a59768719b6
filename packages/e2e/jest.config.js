module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  transform: {},
  globalSetup: './harness/install.js',
  globalTeardown: './harness/clean-up.js',
  testTimeout: 180_000,
  maxWorkers: 2,
};
