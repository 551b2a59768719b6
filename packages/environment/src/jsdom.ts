// The `/jsdom` entry point.
import { createRequire } from 'node:module';
import type JsdomEnvironment from 'jest-environment-jsdom';
import { findInstalled, jestVersion } from './jest/running-jest';
import { withResolveWith } from './with-resolve-with';

function loadJsdomEnvironment(): typeof JsdomEnvironment {
  const file = findInstalled('jest-environment-jsdom');
  if (file === undefined) {
    throw new Error(
      'jest-environment-resolve-with/jsdom needs jest-environment-jsdom. Install it: ' +
        `npm install --save-dev jest-environment-jsdom@${parseInt(jestVersion(), 10)}`,
    );
  }
  return (createRequire(file)(file) as { default: typeof JsdomEnvironment }).default;
}

const Base: ReturnType<typeof withResolveWith<typeof JsdomEnvironment>> =
  withResolveWith(loadJsdomEnvironment());

/** Jest's jsdom environment, with `resolveWith` on every mock. */
export default class ResolveWithJsdomEnvironment extends Base {}
