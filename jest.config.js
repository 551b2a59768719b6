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
  // Jest's default leaves one core idle, which is half of a small machine.
  maxWorkers: '100%',
  // `environment` and `vitest` are left out, since only real runs in child processes can test them.
  collectCoverageFrom: ['packages/{core,lifecycle,when}/src/**/*.ts'],
  coverageReporters: ['text-summary', 'html'],
  // The generated tests have fixed seeds, so the coverage is the same in every run.
  coverageThreshold: { global: { statements: 97, branches: 94, functions: 94, lines: 98 } },
  projects: [
    '<rootDir>/packages/core',
    '<rootDir>/packages/lifecycle',
    ...['environment', 'when'].map(onOurEnvironment),
  ],
};
