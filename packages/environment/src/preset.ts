import { join } from 'node:path';
import { checkJestVersion, resolveFromJestConfig } from './jest/running-jest';

checkJestVersion();

/** Every path is absolute, since a package of a monorepo may not see the root's dependencies. */
export const preset = {
  testEnvironment: join(__dirname, 'index.js'),
  testRunner: join(__dirname, 'jest-circus.js'),
  // Jest takes the first pattern that fits, and puts a project's own patterns before these.
  transform: {
    '\\.[cm]?tsx?$': join(__dirname, 'typescript-transformer.js'),
    '\\.[jt]sx?$': resolveFromJestConfig('babel-jest'),
  },
};
