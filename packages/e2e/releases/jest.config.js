module.exports = {
  testMatch: ['<rootDir>/*.test.js'],
  // coverage.test.js reads the package's tables from its TypeScript source.
  transform: require('../../core/jest.config').transform,
  moduleNameMapper: { '^@resolve-with/core$': '<rootDir>/../../core/src/index.ts' },
  globalSetup: './build-releases.js',
  globalTeardown: '../harness/clean-up.js',
  testTimeout: require('../harness/patience').PATIENCE,
  maxWorkers: 2,
};
