// The unit tests. packages/e2e has its own config.
const { transform } = require('./packages/core/jest.config');

const onOurEnvironment = (name) => ({
  displayName: name,
  roots: [`<rootDir>/packages/${name}/src`],
  testEnvironment: '<rootDir>/build/index.js',
  transform,
  moduleNameMapper: {
    '^@resolve-with/core$': '<rootDir>/packages/core/src/index.ts',
    '^@resolve-with/lifecycle$': '<rootDir>/packages/lifecycle/src/index.ts',
  },
});

module.exports = {
  testTimeout: require('./packages/e2e/harness/patience').PATIENCE,
  projects: [
    '<rootDir>/packages/core',
    '<rootDir>/packages/lifecycle',
    ...['environment', 'when'].map(onOurEnvironment),
  ],
};
