// The `.` entry point.
import type NodeEnvironment from 'jest-environment-node';
import './jest-types';
import { loadFromJest } from './jest/running-jest';
import { withResolveWith } from './with-resolve-with';

export type { Rule } from '@resolve-with/core';
export { withResolveWith };

const loaded = loadFromJest('jest-environment-node') as { default?: typeof NodeEnvironment };

// Jest 27 exports the class itself. It gets as far as the version check this way.
const Base: ReturnType<typeof withResolveWith<typeof NodeEnvironment>> = withResolveWith(
  loaded.default ?? (loaded as typeof NodeEnvironment),
);

/** Jest's node environment, with `resolveWith` on every mock. */
export default class ResolveWithEnvironment extends Base {}
