// What a release offered keeps working. The rest of the frozen files are run by
// released-behaviour.test.js and types.test.js.
const { createHash } = require('node:crypto');
const { expectExampleToPass } = require('./harness/examples');
const { createProject, frozen, onlyInFullRun, RELEASES } = require('./harness/project');
const { expectConfigToWork, expectSnippetsToHold } = require('./harness/snippets');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const HASHES = {
  '0.1.0': '91be8a143d53299223de53f46cf9e0e750b78e6af466f720eaa54ec2d7335ac5',
  '0.2.0': 'eaa5dd6939ea445a618d279496224130cd459b83cc46315bcc8e2dfa1e8de560',
  '0.3.0': '9451540d423e6bab6854af6da8ce80175295d30a34d1f6aa55684f46083f8a16',
  '0.4.0': 'd0d1b53a64944525ed41ccb6fcbdef9df6b3600c1529cefb7f248f15840e304c',
};

describe.each(Object.keys(RELEASES))('release %s', (release) => {
  test('nothing that is frozen has been edited: where it fails, mend the product', () => {
    const files = Object.entries(frozen('', release)).sort(([a], [b]) => (a < b ? -1 : 1));
    expect(createHash('sha256').update(JSON.stringify(files)).digest('hex')).toBe(HASHES[release]);
  });

  const examples = Object.keys(frozen('examples', release)).map((path) => path.split('/')[0]);
  for (const name of new Set(examples)) {
    test(`the example ${name} passes`, () => {
      onlyInFullRun();
      expectExampleToPass(frozen(`examples/${name}`, release));
    });
  }

  const snippets = frozen('snippets', release);
  test('the snippets of the docs hold', () => {
    onlyInFullRun();
    expectSnippetsToHold(snippets);
  });

  for (const name of Object.keys(snippets).filter((it) => it.endsWith('.config.js'))) {
    test(`the config ${name} works`, () => {
      onlyInFullRun();
      expectConfigToWork(snippets[name], {
        'environment.js': snippets['environment.js'] ?? frozen('snippets')['environment.js'],
      });
    });
  }
});

const tsconfigWith = (options) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'node16',
      target: 'es2022',
      ...options,
    },
  });

describe('the type tests of 0.4.0', () => {
  function compile(name, version, options) {
    const project = createProject('jest-29.7', {
      'shared.ts': frozen('types')['shared.ts'],
      [name]: frozen('types', '0.4.0')[name],
      'tsconfig.json': tsconfigWith({
        types: ['jest', 'jest-environment-resolve-with'],
        ...options,
      }),
    });
    return project.tsc({ version });
  }

  test.each([
    ['5.3', '5.3'],
    ['6', undefined],
    ['7', '7'],
  ])('hold on TypeScript %s', (_title, version) => {
    expect(compile('right-programs.ts', version)).toEqual({ status: 0, output: '' });
  });

  test('hold under exactOptionalPropertyTypes', () => {
    const options = { exactOptionalPropertyTypes: true };
    expect(compile('exact.ts', undefined, options)).toEqual({ status: 0, output: '' });
  });
});

describe.each(VITESTS)('release 0.4.0 on %s', (install) => {
  test.each([
    ['examples/on-vitest', 'reminders.test.js', 2],
    ['snippets', 'user.test.ts', 1],
  ])('the tests in %s pass', (folder, file, count) => {
    const project = createVitestProject(install, frozen(`vitest/${folder}`, '0.4.0'));
    const { status, files } = project.vitest();
    expect([status, files[file].passed.length]).toEqual([0, count]);
  });

  test('the type tests hold', () => {
    const project = createVitestProject(install, {
      ...frozen('vitest/types', '0.4.0'),
      'env.d.ts': `import '${SET_UP}';`,
      'package.json': '{ "type": "module" }',
      'tsconfig.json': tsconfigWith({ types: [] }),
    });
    expect(project.tsc({ version: '7' })).toEqual({ status: 0, output: '' });
  });
});

test('each entry point has the exports that were released or are due, by require and by import', () => {
  const released = {
    ...require('./frozen/verdicts').EXPORTS,
    ...require('./frozen-0.2.0/exports').EXPORTS,
    ...require('./frozen-0.3.0/exports').EXPORTS,
    ...require('./frozen-0.4.0/exports').EXPORTS,
  };
  // These exports are due in the next release.
  released['/matchers'] = [...released['/matchers'], 'satisfying'].sort();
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
