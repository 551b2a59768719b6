// The package's main entry point, which `testEnvironment: 'jest-environment-resolve-with'` loads.
import type NodeEnvironment from 'jest-environment-node';
import './jest-types';
import { loadFromJest } from './jest/running-jest';
import { refuseAsSetUpFile } from './jest/wrong-entry';
import { withResolveWith } from './with-resolve-with';

export type { Rule } from '@resolve-with/core';
export { withResolveWith };

refuseAsSetUpFile('environment', module);

const Base: ReturnType<typeof withResolveWith<typeof NodeEnvironment>> = withResolveWith(
  loadFromJest('jest-environment-node') as typeof NodeEnvironment,
);

/** Jest's node environment, with `resolveWith` on every mock. */
export default class ResolveWithEnvironment extends Base {}
