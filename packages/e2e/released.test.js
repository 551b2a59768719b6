// What a release offered keeps working. matrix, scenarios and types run the rest of frozen/.
const { createHash } = require('node:crypto');
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { EXPORTS } = require('./frozen/verdicts');
const { expectExampleToPass } = require('./harness/examples');
const { createProject, frozen } = require('./harness/project');
const { expectConfigToWork, expectSnippetsToHold } = require('./harness/snippets');

test('nothing in frozen/ has been edited: where it fails, mend the product', () => {
  const files = Object.entries(frozen('')).sort(([a], [b]) => (a < b ? -1 : 1));
  expect(createHash('sha256').update(JSON.stringify(files)).digest('hex')).toBe(
    'a5adb46899dfce1679c61166ae0a34301363068416728c2a709e195efd407b50',
  );
});

test.each(readdirSync(join(__dirname, 'frozen/examples')))('the example %s passes', (name) => {
  expectExampleToPass(frozen(`examples/${name}`));
});

const snippets = frozen('snippets');
const configs = Object.keys(snippets).filter((name) => name.endsWith('.config.js'));

test('the snippets of the docs hold', () => expectSnippetsToHold(snippets));

test.each(configs)('the config %s works', (name) => {
  expectConfigToWork(snippets[name], { 'environment.js': snippets['environment.js'] });
});

test('each entry point has the exports that it had, by require and by import', () => {
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const names = (entry) => Object.keys(entry).filter((it) => it !== 'module.exports').sort();
    const found = {};
    for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) {
      const path = 'jest-environment-resolve-with' + entry;
      const imported = await import(path);
      found[entry] = [names(require(path)), names(entry === '/jest-preset' ? imported.default : imported)];
    }
    console.log(JSON.stringify(found));`;
  const { output } = createProject('jest-30', { 'a.mjs': source }).node(['a.mjs']);
  const twice = Object.entries(EXPORTS).map(([entry, names]) => [entry, [names, names]]);
  expect(JSON.parse(output)).toEqual(Object.fromEntries(twice));
});
