// What a release offered keeps working. matrix, scenarios and types run the rest of what is frozen.
const { createHash } = require('node:crypto');
const { expectExampleToPass } = require('./harness/examples');
const { createProject, frozen, RELEASES } = require('./harness/project');
const { expectConfigToWork, expectSnippetsToHold } = require('./harness/snippets');

const HASHES = {
  '0.1.0': 'a5adb46899dfce1679c61166ae0a34301363068416728c2a709e195efd407b50',
  '0.2.0': 'c9fcb64d45c4e6ee944cae417a53723c6d68d745f0480a3a32a7ee9d8ef55370',
  '0.3.0': '9451540d423e6bab6854af6da8ce80175295d30a34d1f6aa55684f46083f8a16',
};

describe.each(Object.keys(RELEASES))('release %s', (release) => {
  test('nothing that is frozen has been edited: where it fails, mend the product', () => {
    const files = Object.entries(frozen('', release)).sort(([a], [b]) => (a < b ? -1 : 1));
    expect(createHash('sha256').update(JSON.stringify(files)).digest('hex')).toBe(HASHES[release]);
  });

  const examples = Object.keys(frozen('examples', release)).map((path) => path.split('/')[0]);
  test.each([...new Set(examples)])('the example %s passes', (name) => {
    expectExampleToPass(frozen(`examples/${name}`, release));
  });

  const snippets = frozen('snippets', release);
  test('the snippets of the docs hold', () => expectSnippetsToHold(snippets));

  for (const name of Object.keys(snippets).filter((it) => it.endsWith('.config.js'))) {
    test(`the config ${name} works`, () =>
      expectConfigToWork(snippets[name], {
        'environment.js': frozen('snippets')['environment.js'],
      }));
  }
});

test('each entry point has the exports that were released or are due, by require and by import', () => {
  const released = {
    ...require('./frozen/verdicts').EXPORTS,
    ...require('./frozen-0.2.0/exports').EXPORTS,
    ...require('./frozen-0.3.0/exports').EXPORTS,
    '/vitest-reporter': ['default'],
  };
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const names = (entry) => Object.keys(entry).filter((it) => it !== 'module.exports').sort();
    const found = {};
    for (const entry of ${JSON.stringify(Object.keys(released))}) {
      const path = 'jest-environment-resolve-with' + entry;
      const imported = await import(path);
      found[entry] = [names(require(path)), names(entry === '/jest-preset' ? imported.default : imported)];
    }
    console.log(JSON.stringify(found));`;
  const { output } = createProject('jest-30', { 'a.mjs': source }).node(['a.mjs']);
  const twice = Object.entries(released).map(([entry, names]) => [entry, [names, names]]);
  expect(JSON.parse(output)).toEqual(Object.fromEntries(twice));
});
