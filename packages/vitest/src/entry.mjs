// The `/vitest` entry point, which Vitest runs before each test file. Only an ES module can import
// Vitest. The rest is CommonJS, which Node loads once for all the files of a worker.
import * as vitest from 'vitest';

if ('__vitest_browser__' in globalThis) {
  throw new Error(
    "jest-environment-resolve-with/vitest needs Node, and does not run in Vitest's browser mode. " +
      'List it only in the setupFiles of projects that run on Node.',
  );
}

const { createRequire } = await import('node:module');
createRequire(import.meta.url)('./vitest/dist/install.js').install(vitest);
