// The unit tests. They run on the sources, without type checks; packages/e2e has its own config.
const project = (name, options) => ({
  displayName: name,
  roots: [`<rootDir>/packages/${name}/src`],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/tsconfig.base.json' }] },
  moduleNameMapper: { '^@resolve-with/core$': '<rootDir>/packages/core/src/engine.ts' },
  ...options,
});

module.exports = {
  projects: [
    project('core'),
    project('environment', { testEnvironment: '<rootDir>/build/index.js' }),
    project('when', { testEnvironment: '<rootDir>/build/index.js' }),
  ],
};
