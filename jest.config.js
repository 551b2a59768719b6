// The unit tests. packages/e2e has its own config.
const { transform } = require('./packages/core/jest.config');

const onOurEnvironment = (name) => ({
  displayName: name,
  roots: [`<rootDir>/packages/${name}/src`],
  testEnvironment: '<rootDir>/build/index.js',
  transform,
  moduleNameMapper: { '^@resolve-with/core$': '<rootDir>/packages/core/src/engine.ts' },
});

module.exports = {
  // No test may fail because the machine is busy.
  testTimeout: 1_800_000,
  projects: ['<rootDir>/packages/core', onOurEnvironment('environment'), onOurEnvironment('when')],
};
