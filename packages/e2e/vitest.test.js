// `/vitest` in real runs. Generated programs are in programs.test.js.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { stripVTControlCharacters: withoutColours } = require('node:util');
const {
  createProject,
  expectFailures,
  expectTitlesToHold,
  fixture,
  inFullRun,
  onlyInFullRun,
  readFolder,
  sampleOf,
} = require('./harness/project');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const IMPORTS =
  "import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';\n";
const countOf = (part, text) => text.split(part).length - 1;

describe.each(VITESTS)('%s', (install) => {
  const run = (source, config) =>
    createVitestProject(install, { 'a.test.js': IMPORTS + source }, config).vitest();

  test.each([
    { pool: 'forks' },
    { pool: 'threads', isolate: false, maxWorkers: 1 },
    ...inFullRun(
      { pool: 'vmThreads' },
      { pool: 'vmForks' },
      { environment: 'jsdom' },
      { sequence: { hooks: 'list' } },
    ),
  ])('the fixtures hold with %j', (config) => {
    const { 'comparison.test.js': comparison, ...sources } = fixture('vitest');
    if (config.pool === 'forks') sources['comparison.test.js'] = comparison;
    const { files, output } = createVitestProject(install, sources, config).vitest();
    expect(Object.keys(files).sort()).toEqual(
      Object.keys(sources)
        .filter((it) => it.includes('.test.'))
        .sort(),
    );
    Object.values(files).forEach(expectTitlesToHold);
    expect(output).not.toContain('Unhandled');
  });

  test('a project has no Jest', () => {
    expect(existsSync(join(process.env.E2E_HOME, install, 'node_modules/jest'))).toBe(false);
  });

  test.each([{ NO_COLOR: '1' }, ...inFullRun({ FORCE_COLOR: '1' })])(
    'each part of a report is there once, with %j',
    (env) => {
      const project = createVitestProject(install, fixture('vitest-reports'));
      const args = [
        '--reporter=json',
        '--reporter=junit',
        '--outputFile.json=r.json',
        '--outputFile.junit=r.xml',
      ];
      const { output } = project.vitest(args, env);
      const read = (name) => readFileSync(join(project.folder, name), 'utf8');
      for (const report of [output, read('r.json'), read('r.xml')].map(withoutColours)) {
        const parts = [
          'find has 1 rule and no default (report.test.ts:10)',
          'Calls to mocks with rules in this test:',
          'at report.test.ts:16',
          'Note: save has rules at report.test.ts:22',
        ];
        expect(parts.map((part) => [part, countOf(part, report) > 0])).toEqual(
          parts.map((it) => [it, true]),
        );
        expect([parts[0], parts[3]].map((part) => countOf(part, report))).toEqual([1, 1]);
      }
      const frames = withoutColours(output).match(/^ ❯ \S+:\d+:\d+/gm);
      expect(frames.map((it) => it.replace(/^ ❯ |:\d+$/g, ''))).toEqual(
        [11, 17, 23].map((line) => `report.test.ts:${line}`),
      );
      expect(output.includes('\u001b[1mCalls to mocks')).toBe('FORCE_COLOR' in env);
    },
  );

  test("a block's expectation fails the block", () => {
    const { files, status } = run(`describe('outer', () => {
      vi.fn().resolveWith([{ expectCalls: 1 }]);
      test('passes', () => {});
    });`);
    expectFailures(files['a.test.js'], {}, 'An expectation of describe "outer" was not met');
    expect(status).toBe(1);
  });

  test("the options count a test's own rules and misses", () => {
    const provide = { resolveWith: { failOnUnmatched: true, failOnUnused: true } };
    const { files } = run(
      `const idle = () => void vi.fn().resolveWith([{ args: [1] }]);
      beforeEach(idle);
      afterEach(idle);
      test.extend({ value: async ({}, use) => use(idle()) })('hooks and fixtures are exempt', ({ value }) => {});
      test('unused ✗ failOnUnused', idle);
      test('caught ✗ failOnUnmatched', () => { try { vi.fn().resolveWith([])(); } catch {} });`,
      { provide },
    );
    expectTitlesToHold(files['a.test.js']);
  });

  test('a wrong option is named', () => {
    const { files } = run("test('a', () => {});", {
      provide: { resolveWith: { failOnUnused: 1 } },
    });
    expect(files['a.test.js'].fileError).toContain(
      'provide.resolveWith.failOnUnused must be true or false',
    );
  });

  test("mockReset: true lifts no ban of a block's, or of a concurrent test's", () => {
    const { files } = run(
      `const [drop, wipe] = [vi.fn(() => 'own'), vi.fn(() => 'own')];
      describe('a block', () => {
        drop.resolveWith([{ expectCalls: 0 }]);
        test('calls ✗ expected no calls', () => void drop());
      });
      let open;
      const hasReset = new Promise((resolve) => (open = resolve));
      describe.concurrent('side by side', () => {
        test('calls later ✗ expected no calls', async () => {
          wipe.resolveWith([{ expectCalls: 0 }]);
          await hasReset;
          wipe();
        });
        test('makes way', () => {});
        test('starts after the rules', () => open());
      });`,
      { mockReset: true, maxConcurrency: 2 },
    );
    expectTitlesToHold(files['a.test.js']);
  });

  test('a suite without rules goes as it does without our line', () => {
    const source = `const log = [];
      const it = test.extend({ auto: [async ({}, use) => { log.push('auto'); await use(); log.push('auto over'); }, { auto: true }] });
      const [cleanUp, find] = [vi.fn(() => void log.push('clean-up')), vi.fn()];
      beforeAll(() => void log.push('all'));
      beforeEach(() => (log.push('each'), cleanUp));
      afterEach(() => void log.push('after'));
      it('passes', () => { expect.assertions(1); expect(find()).toBeUndefined(); });
      it('fails', () => expect(find).toHaveBeenCalledWith(1));
      it.fails('fails by passing', () => {});
      describe('a block', () => { beforeEach(() => { throw new Error('hook'); }); it('hooked', () => {}); });
      test('tells all', () => {
        throw new Error(JSON.stringify([log, cleanUp.mock.invocationCallOrder, Object.keys(find), Object.keys(vi)]));
      });`;
    const [ours, theirs] = [[SET_UP], []].map((setupFiles) => run(source, { setupFiles }).files);
    expect(Object.keys(theirs['a.test.js'].failures)).toHaveLength(4);
    expect(ours).toEqual(theirs);
  });

  test('an import that runs once for several files is refused', () => {
    const source = `${IMPORTS}test('unmet', () => void vi.fn().resolveWith([{ expectCalls: 1 }]));`;
    const sources = {
      'set-up.js': `import '${SET_UP}';`,
      'a.test.js': source,
      'b.test.js': source,
    };
    const config = { setupFiles: ['./set-up.js'], isolate: false, maxWorkers: 1 };
    const { files } = createVitestProject(install, sources, config).vitest();
    expect(
      Object.values(files)
        .map((it) => it.failures.unmet[0])
        .sort(),
    ).toEqual([
      expect.stringContaining('List it in test.setupFiles instead'),
      expect.stringContaining('but got 0'),
    ]);
  });

  test('a private member that has moved is named', () => {
    onlyInFullRun();
    const changes = {
      'spyModule.createMockInstance': 'globalThis.__vitest_mocker__.spyModule = {};',
      'moduleRunner.cachedRequest':
        'globalThis.__vitest_mocker__ = { ...globalThis.__vitest_mocker__, moduleRunner: {} };',
      getMatcherContext: "import { expect } from 'vitest'; expect.anything = () => ({});",
    };
    const names = Object.keys(changes);
    const sources = names.flatMap((name, at) => [
      [`${at}.js`, changes[name]],
      [`${at}.test.js`, ''],
    ]);
    const projects = names.map((name, at) => ({
      test: {
        name,
        include: [`${at}.test.js`],
        setupFiles: [`./${at}.js`, SET_UP],
        sequence: { setupFiles: 'list' },
      },
    }));
    const { files } = createVitestProject(install, Object.fromEntries(sources), {
      projects,
      setupFiles: [],
    }).vitest();
    names.forEach((name, at) => expect(files[`${at}.test.js`].fileError).toContain(name));
  });

  test.each([['5.3'], ['7']].filter(([version]) => version === '7' || install === 'vitest-4'))(
    'the types hold on TypeScript %s',
    (version) => {
      for (const options of [
        { module: 'esnext', moduleResolution: 'bundler' },
        { module: 'node16' },
      ]) {
        const compilerOptions = {
          ...options,
          strict: true,
          noEmit: true,
          skipLibCheck: true,
          target: 'es2022',
          types: [],
        };
        const project = createVitestProject(install, {
          'a.ts': fixture('types')['vitest.ts'],
          'env.d.ts': `import '${SET_UP}';`,
          'package.json': '{ "type": "module" }',
          'tsconfig.json': JSON.stringify({ compilerOptions }),
        });
        expect(project.tsc({ version })).toEqual({ status: 0, output: '' });
      }
    },
  );

  test('on TypeScript 6, they hold too, and the method and its keys show their docs on hover', () => {
    onlyInFullRun();
    const ts = require('typescript');
    const text = fixture('types')['vitest.ts'];
    const { folder } = createVitestProject(install, { 'a.mts': text });
    const file = join(folder, 'a.mts');
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ({
        strict: true,
        skipLibCheck: true,
        module: ts.ModuleKind.Node16,
      }),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [file],
      getScriptVersion: () => '1',
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ''),
    });
    expect(service.getSemanticDiagnostics(file).map((it) => it.messageText)).toEqual([]);
    const rightPart = text.slice(0, text.indexOf('@ts-expect-error'));
    const hovers = [
      ...rightPart.matchAll(/resolveWith(?=\()|draftRules|resolves|callThrough/g),
    ].map(({ index }) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, index).documentation),
    );
    expect(hovers.length).toBeGreaterThan(8);
    expect(hovers).not.toContain('');
  });

  describe('the reporter', () => {
    const reporters = [
      'default',
      ['jest-environment-resolve-with/vitest-reporter', { fail: true }],
    ];
    const sources = {
      'helper.js': `${IMPORTS}export const make = () => vi.fn().resolveWith([{ args: ['a'] }, { args: ['b'] }]);`,
      'a.test.js': `${IMPORTS}import { make } from './helper.js';\ntest('a', () => void make()('a'));`,
      'b.test.js': `${IMPORTS}import { make } from './helper.js';\ntest.skipIf(process.env.SKIP)('b', () => void make()('b'));`,
    };
    const report = (extra, args, env) => {
      const project = createVitestProject(install, { ...sources, ...extra }, { reporters });
      const { status, output } = project.vitest(args, { NO_COLOR: '1', ...env });
      return [status, output.slice(output.indexOf('resolve-with:'))];
    };

    test('passes a run that uses every rule', () => {
      expect(report()).toEqual([0, expect.stringContaining('no unused rules')]);
    });

    test('fails one with an unused rule and a swallowed miss', () => {
      const source = `${IMPORTS}test('c', () => {\nconst find = vi.fn().resolveWith([{ args: ['dead'] }]);\ntry { find('other'); } catch {}\n});`;
      expect(report({ 'c.test.js': source })).toEqual([
        1,
        expect.stringMatching(/c.test.js:3 +find\('dead'\)[^]*c.test.js:4 +find\('other'\)/),
      ]);
    });

    test.each(
      sampleOf(1, [
        ['one file runs', ['a.test'], {}],
        ['a file is excluded', ['--exclude=b.test.js'], {}],
        ['one title runs', ['-t', '^a$'], {}],
        ['a test is skipped', [], { SKIP: '1' }],
      ]),
    )('is in doubt about a helper when %s', (_title, args, env) => {
      expect(report({}, args, env)).toEqual([
        0,
        expect.stringMatching(/perhaps needed[^]*helper.js:2/),
      ]);
    });
  });
});

test('/core works on an older Vitest, and a miss shows its explanation there', () => {
  const code = fixture('vitest-reports')['resolver.mjs'];
  const files = { 'right.test.mjs': code, 'wrong.test.mjs': code.replace('id: 7, ', "id: '7', ") };
  const project = createProject('jest-30', files);
  const { output } = project.node(['../node_modules/vitest/vitest.mjs', 'run'], { NO_COLOR: '1' });
  expect(output).toMatch(/Tests +1 failed \| 1 passed[^]*FAIL +wrong.test.mjs/);
  expect(output).toMatch(/arguments: \[.*\]\n[^]*differs at .id: expected 7, received '7'/);
});

test('an older Vitest is refused', () => {
  const project = createVitestProject('jest-30', { 'a.test.mjs': '' }, { reporters: ['default'] });
  expect(project.vitest().output).toContain('It supports Vitest 4.1 and 5');
});

test.each(VITESTS)('the example passes on %s', (install) => {
  const { status, files } = createVitestProject(install, readFolder('examples/on-vitest')).vitest();
  expect([status, files['reminders.test.js'].passed.length]).toEqual([0, 2]);
});
