// The `/jsdom` entry point.
import type JsdomEnvironment from 'jest-environment-jsdom';
import { findInstalled, jestVersion, loadDefault } from './jest/running-jest';
import { refuseAsSetUpFile, wrongEntry } from './jest/wrong-entry';
import { withResolveWith } from './with-resolve-with';

refuseAsSetUpFile('jsdom', module);

type Upgraded = ReturnType<typeof withResolveWith<typeof JsdomEnvironment>>;

const bases = new Map<string, Upgraded>();

function baseFor(rootDir?: string): Upgraded | undefined {
  const file = findInstalled('jest-environment-jsdom', rootDir);
  if (file === undefined) return undefined;
  if (!bases.has(file))
    bases.set(file, withResolveWith(loadDefault(file) as typeof JsdomEnvironment));
  return bases.get(file);
}

/** Jest's jsdom environment, with `resolveWith` on every mock. */
export default class ResolveWithJsdomEnvironment extends (Object as unknown as Upgraded) {
  constructor(...args: ConstructorParameters<typeof JsdomEnvironment>) {
    if (!('projectConfig' in args[0])) throw wrongEntry('jsdom');
    const Base = baseFor(args[0].projectConfig.rootDir);
    if (!Base) {
      throw new Error(
        'jest-environment-resolve-with/jsdom needs jest-environment-jsdom. Install it: ' +
          `npm install --save-dev jest-environment-jsdom@${parseInt(jestVersion(), 10)}`,
      );
    }
    rebase(Base);
    super(...args);
  }
}

/**
 * Changes the base class of our environment. Each project may have its own jest-environment-jsdom,
 * and we learn the project only in the constructor. Switching the base is safe, because a process
 * runs one test file at a time.
 */
function rebase(Base: Upgraded): void {
  Object.setPrototypeOf(ResolveWithJsdomEnvironment, Base);
  Object.setPrototypeOf(ResolveWithJsdomEnvironment.prototype, Base.prototype);
}

// Other code may inspect our class before Jest constructs it. So the class starts out extending the
// jest-environment-jsdom that we find from the working directory or from our own package.
const likeliest = baseFor();
if (likeliest) rebase(likeliest);
