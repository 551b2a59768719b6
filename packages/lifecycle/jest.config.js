const { transform } = require('../core/jest.config');

module.exports = {
  displayName: 'lifecycle',
  roots: ['<rootDir>/src'],
  transform,
  moduleNameMapper: {
    '^@resolve-with/core$': '<rootDir>/../core/src/index.ts',
    '^@resolve-with/lifecycle$': '<rootDir>/src/index.ts',
  },
};
