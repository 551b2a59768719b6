// The fixtures hold lines that must compile, and lines marked @ts-expect-error that must not.
const { createProject, frozen } = require('./harness/project');

const US = 'jest-environment-resolve-with';
const GLOBALS = "import { expect, jest } from '@jest/globals'; ";

const NODE16_CJS = ['node16, CommonJS', { module: 'node16' }, 'commonjs'];
const NODE16_ESM = ['node16, ES modules', { module: 'node16' }, 'module'];
const BUNDLER = ['bundler', { module: 'esnext', moduleResolution: 'bundler' }, 'module'];

test.each([
  ['jest-30', '@types/jest', ...NODE16_CJS],
  ['jest-30', '@types/jest', ...BUNDLER],
  ['jest-30', '@jest/globals', ...NODE16_ESM],
  ['jest-29.7', '@types/jest', ...NODE16_ESM],
  ['jest-29.7', '@jest/globals', ...BUNDLER],
  ['jest-30.0-pnpm', '@jest/globals', ...NODE16_CJS],
])('%s, %s, %s', (install, flavour, _title, options, type) => {
  const isGlobals = flavour === '@jest/globals';
  const { 'jest-globals.ts': onlyGlobals, 'shared.ts': shared, ...both } = frozen('types');
  const sources = Object.entries(both).map(([name, text]) => [
    name,
    (isGlobals ? GLOBALS : '') + text,
  ]);
  const compilerOptions = {
    ...options,
    strict: true,
    declaration: true,
    outDir: 'out',
    skipLibCheck: false,
    target: 'es2022',
    types: isGlobals ? [US] : ['jest', US],
  };
  const project = createProject(install, {
    ...Object.fromEntries(sources),
    ...(isGlobals && { 'jest-globals.ts': onlyGlobals }),
    'shared.ts': shared,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(project.tsc()).toEqual({ status: 0, output: '' });
});
