import { join } from 'node:path';
import { findingsOf } from './findings';
import { readFailOption, recordsIn, reportOn } from './run-report';

const ROOT = process.cwd();
const [A, B, HELPER] = ['a.test.js', 'b.test.js', 'helper.js'].map((it) => join(ROOT, it));

const rule = (file, { unfinished, ...more }: Record<string, unknown> = {}) => ({
  ...{ file, line: 1, column: 1, position: 0, isWrittenOut: true, args: '(1)' },
  unused: { label: `rule ${more.position ?? 0}`, mock: 'find', unfinished },
  ...more,
});
const used = (file, more?) => rule(file, { ...more, unused: undefined });
const miss = (more?) => ({
  file: A,
  line: 9,
  column: 1,
  mock: 'find',
  args: '(2)',
  test: 'one',
  ...more,
});
const record = (testFile, rules = [], more?) => ({
  testFile,
  rules,
  misses: [],
  usesAllOwnRules: false,
  ...more,
});
const run = (records, more?) => ({
  records,
  silentFiles: [],
  extent: 'all',
  hasProjects: false,
  rootDir: ROOT,
  ...more,
});
const report = (it, shouldFail = true, isVerbose = false) =>
  reportOn(() => it, {
    shouldFail,
    isVerbose,
    verboseOption: '--verbose',
    howToGetRecords: 'A file sends one if it runs to its end with our set-up.',
    unnamed: 'fn()',
  });

test.each([
  ["a file's own rule", run([record(A, [rule(A)])]), ['unused']],
  [
    'though another file failed',
    run([record(A, [rule(A)]), record(B, [], { unfinished: 'failed' })]),
    ['unused'],
  ],
  [
    'or did not run',
    run([record(A, [rule(A)])], { extent: 'some files', silentFiles: [B] }),
    ['unused'],
  ],
  [
    'or another test of the file was skipped',
    run([record(A, [rule(A)], { unfinished: 'skipped' })]),
    ['unused'],
  ],
  ['its test was skipped', run([record(A, [rule(A, { unfinished: 'skipped' })])]), ['skipped']],
  [
    'another project may run it',
    run([record(A, [rule(A)])], { extent: 'some projects' }),
    ['some projects'],
  ],
  [
    'another run of it sent nothing',
    run([record(A, [rule(A)])], { silentFiles: [A] }),
    ['no record'],
  ],
  [
    'another run of it failed',
    run([record(A, [rule(A)]), record(A, [], { unfinished: 'failed' })]),
    ['failed'],
  ],
  [
    'another run of it used all',
    run([record(A, [rule(A)]), record(A, [], { usesAllOwnRules: true })]),
    [],
  ],
  [
    "a helper's, in two files",
    run([record(A, [rule(HELPER)]), record(B, [rule(HELPER)])]),
    ['unused'],
  ],
  [
    'which one of them used',
    run([record(A, [rule(HELPER)]), record(B, [used(HELPER, { args: '(2)' })])]),
    [],
  ],
  [
    'at another line, column or position',
    run([
      record(A, [
        rule(HELPER),
        ...[{ line: 2 }, { column: 2 }, { position: 1 }].map((it) => used(HELPER, it)),
      ]),
    ]),
    ['unused'],
  ],
  [
    'at another column, in another project',
    run([record(A, [rule(HELPER), used(HELPER, { column: 2 })])], { hasProjects: true }),
    [],
  ],
  ['with some files', run([record(A, [rule(HELPER)])], { extent: 'some files' }), ['some files']],
  ['with a silent file', run([record(A, [rule(HELPER)])], { silentFiles: [B] }), ['no record']],
  [
    'a failure goes before a skip',
    run([
      record(B, [], { unfinished: 'failed' }),
      record(A, [rule(HELPER)], { unfinished: 'skipped' }),
    ]),
    ['failed'],
  ],
  [
    'a list from a factory',
    run([
      record(A, [rule(A, { isWrittenOut: false }), used(A, { isWrittenOut: false, args: '(2)' })]),
    ]),
    ['not written out'],
  ],
  [
    'a file outside',
    run([record(A, [rule(join(ROOT, '../x.js')), rule(join(ROOT, 'node_modules/x.js'))])]),
    ['outside', 'outside'],
  ],
  ['a name that only begins with dots', run([record(A, [rule(join(ROOT, '..x.js'))])]), ['unused']],
  [
    'a helper that is a test file too',
    run([record(B, [rule(A)]), record(A, [rule(A)])], { extent: 'some files' }),
    ['some files'],
  ],
])('%s', (_title, given, wanted) => {
  const { unused, perhapsNeeded } = findingsOf(given);
  const reasons = [...perhapsNeeded].flatMap(([why, rules]) => rules.map(() => why));
  expect([...unused.map(() => 'unused'), ...reasons]).toEqual(wanted);
});

test('the text has both lists and the misses, sorted by place', () => {
  const own = [
    rule(A, { line: 5, column: 9 }),
    rule(A, { line: 5, position: 1 }),
    rule(A, { line: 5 }),
    rule(A, { line: 2 }),
    rule(A, { line: 7, unfinished: 'failed' }),
    rule(A, { line: 8, unfinished: 'skipped' }),
  ];
  const misses = [
    miss({ args: '(3)', test: undefined }),
    ...['two', 'one', 'one'].map((test) => miss({ test, rulesAt: rule(B) })),
    miss({ line: 3 }),
  ];
  const others = [
    rule(B),
    rule(B, { line: 2, isWrittenOut: false }),
    rule(HELPER),
    rule(join(ROOT, '../x.js')),
  ];
  const { text, fails } = report(
    run([record(B, others), record(A, own, { misses })], {
      silentFiles: [join(ROOT, 'd.js'), join(ROOT, 'c.js')],
    }),
  );
  expect(text).toMatchSnapshot();
  expect(fails).toBe(true);
});

test.each([
  ['some files', 'only some files ran'],
  ['some projects', 'Other projects could use them'],
])('the reason for %s', (extent, reason) =>
  expect(report(run([record(A, [rule(HELPER)])], { extent })).text).toContain(reason),
);

test('only the first list and misses fail a run, and only when asked', () => {
  const runs = [[rule(A)], [rule(A, { unfinished: 'failed' })], []].map((it) =>
    run([record(A, it)]),
  );
  expect(
    [...runs, run([record(A, [], { misses: [miss()] })])].map((it) => report(it).fails),
  ).toEqual([true, false, false, true]);
  expect(report(runs[0], false)).toEqual({
    fails: false,
    text: expect.not.stringContaining('fail'),
  });
  expect(report(runs[2]).text).toBe('resolve-with: no unused rules, and no swallowed misses.');
});

test('long lists are cut, unless the run is verbose', () => {
  const rules = (file, count, unfinished?) =>
    Array.from({ length: count }, (_, line) => rule(file, { line, unfinished }));
  const files = [...'abcde'].map((it) => join(ROOT, `${it}.js`));
  const runs = [
    run([record(A, rules(A, 51))]),
    run(files.map((it) => record(it, rules(it, 50)))),
    run([record(A, rules(A, 10, 'failed'))]),
    run([record(A, rules(A, 8, 'failed'))]),
  ];
  const cuts = (isVerbose) =>
    runs.map((it) => /… and .*/.exec(report(it, true, isVerbose).text)?.[0]);
  expect(cuts(false)).toEqual([
    '… and 1 more',
    '… and 50 more',
    '… and 2 more (--verbose shows all)',
    undefined,
  ]);
  expect(cuts(true)).toEqual(Array(4).fill(undefined));
});

test('on a run that has failed, the second list is one line, unless the run is verbose', () => {
  const rules = [rule(A, { unfinished: 'failed' }), rule(A, { line: 2, unfinished: 'skipped' })];
  const failed = run([record(A, rules)], { hasFailed: true });
  expect(report(failed).text).toBe(
    'resolve-with: 2 rules not used in this run, but perhaps needed (--verbose shows all).',
  );
  expect(report(failed, true, true).text.match(/find\(1\)/g)).toHaveLength(2);
  expect(report(run([record(A)], { hasFailed: true })).text).toContain('no unused rules');
});

test('a run without records says why, and a fault ends no run', () => {
  expect(report(run([]))).toEqual({ text: '', fails: false });
  expect(report(run([], { silentFiles: [A] })).text).toMatch(
    /nothing was checked.*\n.*with our set-up\.$/,
  );
  expect(report(undefined)).toEqual({
    text: expect.stringContaining('nothing was checked, because of'),
    fails: false,
  });
});

test('the option', () => {
  expect([{}, { fail: true }].map((it) => readFailOption(it, 'reporter'))).toEqual([false, true]);
  expect(() => readFailOption({ fail: 1 }, 'x')).toThrow(
    /reporter's fail must be true or false.*Write \['jest-environment-resolve-with\/x', \{ fail: true \}\]/,
  );
  expect(() => readFailOption({ strict: true }, 'x')).toThrow(/The reporter's options.*strict/);
});

test('records and silent files are in the order of their paths', () => {
  const results = ['d', 'b', 'c', 'a'].map((path) => ({
    path,
    record: path < 'c' ? { path } : undefined,
  }));
  expect(recordsIn(results)).toEqual({
    records: [{ path: 'a' }, { path: 'b' }],
    silentFiles: ['c', 'd'],
  });
});
