// Bundles the workspace packages into build/. The code is CommonJS, and the ES modules only
// re-export it, so that `import` and `require` share one copy of all state.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'tsdown';
import { root, sources } from './sources.mjs';

function hashOfInputs() {
  const hash = createHash('sha256');
  for (const file of ['scripts/build.mjs', 'package.json', 'tsconfig.base.json', ...sources])
    hash.update(file).update(readFileSync(root + file));
  return hash.digest('hex');
}

// The tests and each `npm pack` ask for a build, and one is enough.
const [stampFile, stamp] = [`${root}build/.stamp`, hashOfInputs()];
if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) process.exit();

/** Each entry point, with the kind of its default export. */
const entries = {
  index: { source: 'environment/src/node.ts', main: 'class' },
  jsdom: { source: 'environment/src/jsdom.ts', main: 'class' },
  'jest-circus': { source: 'environment/src/runner.ts', main: 'value' },
  reporter: { source: 'environment/src/reporter.ts', main: 'class' },
  'vitest-reporter': { source: 'vitest/src/reporter.ts', main: 'class' },
  core: { source: 'core/src/public.ts' },
  matchers: { source: 'core/src/matchers.ts' },
  when: { source: 'when/src/when.ts', main: 'value' },
};

/**
 * Each file of the build reads these globals once, as it loads. A test may replace them later, and
 * inside Jest's sandbox every read of a global is slow. `Date` and `Promise` are left out, since
 * fake timers and promise libraries replace them on purpose.
 */
const GLOBALS = [
  ...['Array', 'ArrayBuffer', 'Boolean', 'Error', 'Function', 'Infinity', 'JSON', 'Map', 'Math'],
  ...['Number', 'Object', 'Proxy', 'Reflect', 'RegExp', 'Set', 'String', 'Symbol', 'TypeError'],
  ...['Uint8Array', 'WeakMap', 'WeakSet'],
];

const SETTINGS = {
  config: false,
  cwd: root,
  // Jest leaves the frames of `*jest*/build/` out of the stacks that it prints.
  outDir: 'build',
  format: 'cjs',
  target: 'node20',
  fixedExtension: false,
  cjsDefault: false,
  hash: false,
  logLevel: 'warn',
  checks: { pluginTimings: false },
};

const bundles = await build({
  ...SETTINGS,
  entry: {
    ...Object.fromEntries(
      Object.entries(entries).map(([name, { source }]) => [name, `packages/${source}`]),
    ),
    vitest: 'packages/vitest/src/vitest-types.ts',
    // Vitest leaves the frames of `/vitest/dist/` out of the stacks that it prints.
    'vitest/dist/install': 'packages/vitest/src/install.ts',
    preset: 'packages/environment/src/preset.ts',
    'typescript-transformer': 'packages/environment/src/typescript-transformer.ts',
  },
  dts: true,
  outputOptions: {
    // A chunk for a package's index.ts must not take the name of the main entry point's declarations.
    chunkFileNames: ({ name }) => (name === 'index.d' ? 'shared.js' : '[name].js'),
    exports: 'named',
    esModule: true,
    strict: true,
    intro: ({ fileName }) =>
      fileName.endsWith('.js') ? `const { ${GLOBALS.join(', ')} } = globalThis;` : '',
  },
});

// This file loads the others, so it is built apart and shares no chunk with them.
await build({
  ...SETTINGS,
  entry: { 'vitest/dist/cached-load': 'packages/vitest/src/cached-load.ts' },
  dts: false,
  clean: false,
});

const chunks = bundles.flatMap((bundle) => bundle.chunks);
for (const [name, { main }] of Object.entries(entries)) {
  const { exports } = chunks.find(({ fileName }) => fileName === `${name}.js`);
  const names = exports.filter((it) => it !== 'default');
  const write = (extension, lines) =>
    writeFileSync(`${root}build/${name}.${extension}`, `${lines.filter(Boolean).join('\n')}\n`);
  write('mjs', [
    `import entry from './${name}.js';`,
    names.length > 0 && `export const { ${names.join(', ')} } = entry;`,
    main && 'export default entry.default;',
  ]);
  write('d.mts', [
    `export * from './${name}.js';`,
    main && `import entry = require('./${name}.js');`,
    main && 'declare const main: typeof entry.default;',
    main === 'class' && 'type main = InstanceType<typeof main>;',
    main && 'export default main;',
  ]);
}

copyFileSync(`${root}packages/vitest/src/entry.mjs`, `${root}build/vitest.mjs`);
// Only from an ES module do the types reach Vitest's, which are ES modules too.
copyFileSync(`${root}build/vitest.d.ts`, `${root}build/vitest.d.mts`);

writeFileSync(stampFile, stamp);
