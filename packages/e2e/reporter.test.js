const fs = require('node:fs');
const { join } = require('node:path');
const {
  createProject,
  expectAllToPass,
  fixture,
  inFullRun,
  JESTS,
  onlyInFullRun,
} = require('./harness/project');
const { generateSuite, listedIn, writeSuite } = require('./harness/suites');

const REPORTER = 'jest-environment-resolve-with/reporter';
const CONFIG = { testEnvironment: 'resolve-with', transform: {}, reporters: ['summary', REPORTER] };
/** Jest's own default, which takes half of a small run's time. */
const BABEL = { transform: undefined };
const BOTH = ['jest-29.7', 'jest-30'];

/** Runs with a temporary folder of its own, which must be empty afterwards. */
function run(install, files, config, args = ['-i']) {
  const project = createProject(install, files, { ...CONFIG, ...config });
  const TMPDIR = join(project.folder, 'tmp');
  fs.mkdirSync(TMPDIR);
  const result = project.jest(args, { env: { TMPDIR } });
  expect(fs.readdirSync(TMPDIR).filter((it) => it.includes('resolve-with'))).toEqual([]);
  const [said] =
    /^resolve-with:[^]*?(?=\n+Test Suites:|\n+Test results|\n*$(?!\n))/m.exec(result.output) ?? [];
  return { ...result, folder: project.folder, said };
}

const IN_TEST_FILES = [
  `  a.test.js:6  getUser('\\x1B[2J\\n'), rule 2 "old"`,
  "  a.test.js:33  find(2), training: response 'b'",
  '  b.test.js:8  load({ id: 7 }), rule 0',
  '  b.test.js:12  save(1, …), rule 0',
];
const MISSES = [
  'resolve-with: 1 call matched no rule, and the test passed all the same:',
  `  a.test.js:17  getUser('nobody'), in "swallows a miss", with rules at a.test.js:6`,
];
const WHOLE = [
  'resolve-with: 5 rules never answered:',
  ...IN_TEST_FILES,
  "  helpers.js:3  getRate('DEM'), rule 2",
  '',
  ...MISSES,
  '',
  'resolve-with: 2 rules not used in this run, but perhaps needed:',
  '  Their list came from a variable, a spread or a factory:',
  "    a.test.js:16  jest.fn()('green'), rule 1",
  "    b.test.js:4  jest.fn()('red'), rule 0",
].join('\n');

const suite = fixture('usage');
const MIXIN = `module.exports = class extends require('jest-environment-resolve-with')
  .withResolveWith(require('jest-environment-node').default) { constructor(config) { super(config, { testPath: '' }); } };`;
const project = (testEnvironment, transform = {}) => ({ testEnvironment, transform });

describe.each([
  ...JESTS.map((install) => [install, 'in band', BABEL]),
  ...BOTH.flatMap((install) => [
    [install, 'with workers', {}, ['--maxWorkers=2', '--no-cache']],
    ...inFullRun(
      [install, 'with threads', {}, ['--maxWorkers=2', '--no-cache', '--workerThreads']],
      [
        install,
        'in jsdom, with coverage',
        { testEnvironment: 'jest-environment-resolve-with/jsdom', ...BABEL },
        ['-i', '--coverage', '--coverageReporters=none'],
      ],
      [install, 'through the mixin', { testEnvironment: './mixin.js' }],
    ),
  ]),
  [
    'jest-30',
    'through the runner',
    { testEnvironment: 'node', testRunner: 'jest-environment-resolve-with/jest-circus' },
  ],
])('%s %s', (install, _title, config, args) => {
  test('it lists what is unused, and changes no verdict', () => {
    const result = run(install, { ...suite, 'mixin.js': MIXIN }, config, args);
    expectAllToPass(result);
    expect(result.said).toBe(WHOLE);
  });
});

describe.each(BOTH)('%s', (install) => {
  test('under projects, a rule is used if any project uses it, and has its line in the source', () => {
    onlyInFullRun();
    const source = `interface Gone {
      lines: 'that the compiler removes';
    }
    const f = jest.fn();
    test('a', (): void => {
      f.resolveWith([{ args: ['undefined'] }, { args: ['object'] }, { args: ['none'] }]);
      f(typeof (globalThis as { window?: Gone }).window);
    });`;
    const strip = `module.exports = { visitor: { 'TSInterfaceDeclaration|TSTypeAnnotation': (it) => it.remove(),
      TSAsExpression: (it) => it.replaceWith(it.node.expression) } };`;
    const plugins = ['@babel/plugin-syntax-typescript', './strip.js'];
    const projects = [
      project('resolve-with', { '\\.ts$': ['ts-jest', { diagnostics: false }] }),
      project('jest-environment-resolve-with/jsdom', { '\\.ts$': ['babel-jest', { plugins }] }),
    ];
    const files = {
      'a.test.ts': source,
      'strip.js': strip.replace('= {', '= () => ({').replace(/;$/, ');'),
      'tsconfig.json': '{}',
    };
    const named = projects.map((it, at) => ({ ...it, displayName: `p${at}` }));
    expect(run(install, files, { projects: named }).said).toBe(
      "resolve-with: 1 rule never answered:\n  a.test.ts:6  f('none'), rule 2",
    );
    for (const part of [['--selectProjects', 'p0'], ['--shard=1/2']]) {
      expect(run(install, files, { projects: named }, ['-i', ...part]).said).toMatch(
        /^resolve-with: 2 rules not used in this run.*\n {2}Other projects could use them/,
      );
    }
  });

  test('a rule that one project leaves unused is not listed if the other uses all', () => {
    const source = `test('a', () => void jest.fn().resolveWith([{ args: ['object'] }], 0)(typeof window));`;
    const projects = ['resolve-with', 'jest-environment-resolve-with/jsdom'].map((it) =>
      project(it),
    );
    expect(run(install, { 'a.test.js': source }, { projects }).said).toContain('no unused rules');
  });

  test('a crashed worker leaves the rules of helpers in doubt', () => {
    onlyInFullRun();
    const crash =
      "test('a', () => require('node:child_process').execSync(`kill -9 ${process.pid}`));";
    const { said } = run(install, { ...suite, 'c.test.js': crash }, {}, [
      '--maxWorkers=2',
      '--no-cache',
      '--verbose',
    ]);
    expect(said).toContain(`4 rules never answered:\n${IN_TEST_FILES.join('\n')}`);
    expect(said).toContain('A test file that could use them sent no record:\n    helpers.js:3');
    expect(said).toContain('1 test file sent no record, such as c.test.js.');
  });

  test.each([
    ['a path', ['a.test.js']],
    ['a shard', ['--shard=1/2']],
  ])('%s leaves the rules of helpers in doubt', (_title, args) => {
    const { said } = run(install, suite, {}, args);
    expect(said).toContain('2 rules never answered');
    expect(said).toContain('only some files ran:\n    helpers.js:3');
  });

  test('--bail gives one report, with the rules of helpers in doubt', () => {
    const failing = `${suite['b.test.js']}test('fails', () => expect(1).toBe(2));`;
    const { output } = run(install, { ...suite, 'a.test.js': failing, 'b.test.js': failing }, {}, [
      '-i',
      '--bail',
      '--verbose',
    ]);
    expect(output.match(/never answered|only some files ran|^ {2}helpers.js:/gm)).toEqual([
      'never answered',
      'only some files ran',
    ]);
  });

  test('watch mode leaves the rules of helpers in doubt', () => {
    const quit = 'module.exports = class { onRunComplete() { process.exit(0); } };';
    const reporters = [REPORTER, './quit.js'];
    const { said } = run(install, { ...suite, 'quit.js': quit }, { reporters, watchman: false }, [
      '-i',
      '--watchAll',
    ]);
    expect(said).toContain('4 rules never answered');
    expect(said).toContain('only some files ran:\n    helpers.js:3');
  });

  const SHIFTED = [0, 1].map((SHIFT) => ({ ...project('resolve-with'), globals: { SHIFT } }));

  describe.each([
    ['one project', {}],
    ['two projects', { projects: SHIFTED }],
  ])('on a generated suite of %s', (_title, config) => {
    const seed = Number(process.env.SEED ?? 1) + BOTH.indexOf(install);
    const generated = generateSuite(seed, 8);
    const runWith = (changes, args) => run(install, writeSuite(generated, changes), config, args);
    const answersOf = ({ folder }) =>
      fs.readFileSync(join(folder, 'answers.log'), 'utf8').trim().split('\n').sort();

    test('to delete all that any run lists changes no answer', () => {
      onlyInFullRun();
      const whole = runWith();
      expectAllToPass(whole);
      const troubleOf = (title) =>
        [undefined, 'skip', undefined, 'fail', undefined][title.slice(1) % 5];
      const runs = [
        whole,
        runWith({ troubleOf }),
        runWith({}, ['-i', '-t', '[1357]$']),
        runWith({}, ['-i', '[0-3].test']),
      ];
      const listed = runs.map(({ output }) => listedIn(output, generated));
      expect(listed[0].length).toBeGreaterThan(0);
      expect(listed[0]).toEqual(expect.arrayContaining(listed.flat()));

      const after = runWith({ deleted: new Set(listed.flat()) });
      expectAllToPass(after);
      expect(answersOf(after)).toEqual(answersOf(whole));
      expect(listedIn(after.output, generated)).toEqual([]);
    });

    test('each rule that was declared and never answered is in one of the two lists', () => {
      onlyInFullRun();
      const whole = runWith({}, ['-i', '--verbose']);
      const answered = new Set(answersOf(whole).map((line) => Number(line.split(' ').at(-1))));
      const declared = fs.readFileSync(join(whole.folder, 'declared.log'), 'utf8').match(/\d+/g);
      const dead = [...new Set(declared.map(Number))].filter((id) => !answered.has(id));
      expect(dead.length).toBeGreaterThan(10);
      const listed = listedIn(whole.output, generated, 'both');
      expect(dead.filter((id) => !listed.includes(id))).toEqual([]);
    });
  });
});

test('a test that did not run to its end leaves in doubt the rules around it, and no others', () => {
  const block = (id, test) => `describe('${id}', () => {
    beforeEach(() => void f.resolveWith([{ args: ['${id}'] }]));
    ${test}
    test('passes', () => void f.resolveWith([{ args: ['beside ${id}'] }]));
  });`;
  const source = [
    'const f = jest.fn();',
    block('skipped', "test.skip('a', () => {});"),
    block('filtered', "test('left out', () => {});"),
    block('failed', "test('a', () => f('a miss'));"),
    block('failing', "test.failing('a', () => f('a miss'));"),
    block('timed out', "test('a', () => new Promise(() => {}), 1);"),
    block('fine', ''),
  ].join('\n');
  const { said } = run('jest-30', { 'a.test.js': source }, {}, [
    '--verbose',
    '-t',
    '^(?!.*left out)',
  ]);
  const beside = ['skipped', 'filtered', 'failed', 'failing', 'timed out'].map(
    (it) => `beside ${it}`,
  );
  expect(said.match(/(?<=^ {2}\S+ {2}f\(').*(?='\))/gm)).toEqual([
    ...beside,
    'fine',
    'beside fine',
  ]);
  expect(said).toMatch(
    /them failed:(?:\n {4}a.test.*){3}\n.*skipped or filtered out:(?:\n {4}a.test.*){2}$/,
  );
});

describe('the verdict', () => {
  const reporters = [[REPORTER, { fail: true }]];

  test('with fail, the first list fails the run, and no test', () => {
    const { status, files, said } = run('jest-30', suite, { reporters });
    expect([status, files['a.test.js'].status]).toEqual([1, 'passed']);
    expect(said).toBe(
      `${WHOLE}\nresolve-with: the run fails for what never answered or matched no rule, since the reporter has fail: true.`,
    );
  });

  test('with nothing to list, it prints one line', () => {
    const files = { 'a.test.js': "test('a', () => jest.fn().resolveWith([{ args: [1] }])(1));" };
    const { status, said } = run('jest-30', files, { reporters });
    expect([status, said]).toEqual([0, 'resolve-with: no unused rules, and no swallowed misses.']);
  });

  test('with no file in our environment, it says so', () => {
    const { said } = run(
      'jest-30',
      { 'a.test.js': "test('a', () => {});" },
      { testEnvironment: 'node' },
    );
    expect(said).toMatch(/^resolve-with: nothing was checked.*\n.*testEnvironment: 'jest-env/);
  });

  test.each([
    [{ fial: true }, "unknown key 'fial'. Did you mean 'fail'?"],
    [{ fail: 'yes' }, "fail must be true or false, but is 'yes'"],
  ])('it refuses the options %j', (options, message) => {
    const { status, output } = run('jest-30', suite, { reporters: [[REPORTER, options]] });
    expect([status, output]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe('the temporary files', () => {
  const PREFIX = 'process.env.JEST_RESOLVE_WITH_RECORDS';

  test('a folder that cannot be written gives a message, and fails nothing', () => {
    const move = "module.exports = () => { process.env.TMPDIR += '/none'; };";
    const result = run('jest-30', { ...suite, 'move.js': move }, { globalSetup: './move.js' });
    expectAllToPass(result);
    expect(result.output).toMatch(
      /could not write its record.*ENOENT.*\n.*set TMPDIR[^]*nothing was checked/,
    );
  });

  test('a record that is cut off leaves rules in doubt', () => {
    const cut = `const fs = require('fs');
      module.exports = class { onTestFileResult({ path }) {
        if (path.endsWith('b.test.js')) for (const name of fs.readdirSync('tmp'))
          if (name.includes('resolve-with')) fs.truncateSync('tmp/' + name, 100);
      } };`;
    const result = run(
      'jest-30',
      { ...suite, 'cut.js': cut },
      { reporters: ['./cut.js', REPORTER] },
    );
    expectAllToPass(result);
    expect(result.said).toMatch(/sent no record:\n {4}helpers.js:3[^]*such as b.test.js/);
  });

  test('Ctrl-C leaves none behind', () => {
    onlyInFullRun();
    const interrupt = `module.exports = class {
      onTestFileStart({ path }) { if (this.hasRun) require('child_process').execSync('kill -INT ' + process.pid); }
      onTestFileResult() { this.hasRun = true; }
    };`;
    const { status, said } = run(
      'jest-30',
      { ...suite, 'stop.js': interrupt },
      { reporters: [REPORTER, './stop.js'] },
    );
    expect([status, said]).toEqual([null, undefined]);
  });

  test('a second run at the same time does not mix with the first', () => {
    onlyInFullRun();
    const jest = "require.resolve('jest/bin/jest')";
    const source = `test('runs another Jest', () => {
      const { stderr } = require('child_process').spawnSync(process.execPath, [${jest}, '-i', '--testMatch=**/inner.js'], { encoding: 'utf8', env: process.env });
      expect(stderr).toMatch(/1 rule never answered:\\n {2}inner.js:1/);
    });`;
    const inner = "test('a', () => void jest.fn().resolveWith([{ args: [1] }]));";
    const result = run('jest-30', { ...suite, 'c.test.js': source, 'inner.js': inner }, {});
    expectAllToPass(result);
    expect(result.said).toBe(WHOLE);
  });

  test('without the reporter there are none', () => {
    const source = `test('a', () => expect(${PREFIX}).toBeUndefined());`;
    expectAllToPass(run('jest-30', { 'a.test.js': source }, { reporters: ['summary'] }));
  });
});

test('the output is bounded, and leaves stdout to --json', () => {
  const rules = Array.from({ length: 1_000 }, (_, at) => `{ args: [${at}, 'x'.repeat(1e4)] }`);
  const source = `test('a', () => void jest.fn().resolveWith([${rules}]));`;
  const script = `const { stdout, stderr } = require('child_process').spawnSync(process.execPath,
    [require.resolve('jest/bin/jest'), '--json'], { encoding: 'utf8' });
    console.log(JSON.parse(stdout).success, stderr);`;
  const { output } = createProject(
    'jest-30',
    { 'a.test.js': source, 'run.js': script },
    CONFIG,
  ).node(['run.js']);
  expect(output).toMatch(
    /^true resolve-with: 1000 rules never answered:\n(?:.{1,200}\n){50} {2}… and 950 more/,
  );
});
