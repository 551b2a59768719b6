// Bundles the workspace packages into build/. The code is CommonJS, and the ES modules only
// re-export it, so that `import` and `require` share one copy of all state.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';

const root = fileURLToPath(new URL('..', import.meta.url));

const entries = {
  index: { source: 'environment/src/index.ts', hasDefault: true, names: ['withResolveWith'] },
  jsdom: { source: 'environment/src/jsdom.ts', hasDefault: true, names: [] },
  'jest-circus': { source: 'environment/src/runner.ts', hasDefault: true, names: [] },
  core: {
    source: 'core/src/public.ts',
    hasDefault: false,
    names: ['createResponseResolver', 'ExpectationError', 'NoMatchingResponseError'],
  },
  when: {
    source: 'when/src/index.ts',
    hasDefault: true,
    names: ['when', 'WhenMock', 'resetAllWhenMocks', 'verifyAllWhenMocksCalled'],
  },
};

await build({
  config: false,
  cwd: root,
  entry: {
    ...Object.fromEntries(
      Object.entries(entries).map(([name, { source }]) => [name, `packages/${source}`]),
    ),
    preset: 'packages/environment/src/preset.ts',
  },
  // Jest leaves the frames of `*jest*/build/` out of the stacks that it prints.
  outDir: 'build',
  format: 'cjs',
  target: 'node20',
  fixedExtension: false,
  cjsDefault: false,
  hash: false,
  dts: true,
  logLevel: 'warn',
  checks: { pluginTimings: false },
  outputOptions: { exports: 'named', esModule: true },
});

for (const [name, { hasDefault, names }] of Object.entries(entries)) {
  const write = (extension, lines) =>
    writeFileSync(`${root}build/${name}.${extension}`, `${lines.filter(Boolean).join('\n')}\n`);
  const load = `import entry from './${name}.js';`;
  write('mjs', [
    load,
    names.length > 0 && `export const { ${names.join(', ')} } = entry;`,
    hasDefault && 'export default entry.default;',
  ]);
  write('d.mts', [
    `export * from './${name}.js';`,
    hasDefault && `${load}\nimport main = entry.default;\nexport default main;`,
  ]);
}
