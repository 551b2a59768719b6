// The `/vitest` entry point, which Vitest runs before each test file. Only an ES module can import
// Vitest. The rest is CommonJS, which Node loads once for all the files of a worker.
import * as vitest from 'vitest';

/**
 * If this file is running somewhere without Node, such as a browser, returns a name for that place.
 */
function unsupportedPlace() {
  if ('__vitest_browser__' in globalThis) return "Vitest's browser mode";
  const pool = globalThis.__vitest_worker__?.config?.pool;
  return pool === 'cloudflare-pool' ? "Cloudflare's pool" : undefined;
}

/**
 * Makes our mock methods throw an error that explains why they cannot work here. We define them on
 * `Function.prototype`, so that every kind of mock has them without any patch to Vitest. On a
 * function that is not a mock they are `undefined`.
 */
function refuseRules(place) {
  for (const name of ['resolveWith', 'verifyRules', 'explainRules', 'draftRules']) {
    const refuse = () => {
      throw new Error(
        `${name} needs Node, and does not work in ${place}. ` +
          'Use mockImplementation in this test, or move the test to a project that runs on Node.',
      );
    };
    Reflect.defineProperty(Function.prototype, name, {
      configurable: true,
      get() {
        return vitest.vi.isMockFunction(this) ? refuse : undefined;
      },
      set(value) {
        const field = { value, writable: true, enumerable: true, configurable: true };
        Reflect.defineProperty(this, name, field);
      },
    });
  }
}

const place = unsupportedPlace();
if (place) {
  refuseRules(place);
} else if ('__vitest_worker__' in globalThis) {
  const { createRequire } = await import('node:module');
  const { loadInstall } = createRequire(import.meta.url)('./vitest/dist/cached-load.js');
  loadInstall(globalThis.__vitest_worker__.config?.root ?? process.cwd()).install(vitest);
} else {
  throw new Error(
    'jest-environment-resolve-with/vitest is a set-up file, and is in the wrong place of the config. ' +
      "Remove it there, and write test: { setupFiles: ['jest-environment-resolve-with/vitest'] }.",
  );
}
