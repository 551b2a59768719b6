import { join } from 'node:path';
import { checkJestVersion, resolveFromJestConfig } from './jest/running-jest';

checkJestVersion();

/**
 * Our Jest preset. Every path in it is absolute, because a package in a monorepo may be unable to
 * resolve the dependencies that are installed at the root.
 */
export const preset = {
  testEnvironment: join(__dirname, 'index.js'),
  testRunner: join(__dirname, 'jest-circus.js'),
  // Jest uses the first pattern that matches a file, and tries a project's own patterns before
  // these.
  transform: {
    '\\.[cm]?tsx?$': join(__dirname, 'typescript-transformer.js'),
    '\\.[jt]sx?$': resolveFromJestConfig('babel-jest'),
  },
};
