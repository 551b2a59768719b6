import { quietly, startFile } from '../../testing/test-file';
import { UsageRecorder } from './usage-recorder';

function recording(reasons = {}) {
  const place = { current: undefined };
  const recorder = new UsageRecorder({
    enclosingCodeOf: () => place.current,
    whyUnfinished: (it) => reasons[String(it)],
  });
  const record = (file = __filename, hasFailed = false) => recorder.recordOf(file, hasFailed);
  return { ...startFile({}, recorder), recorder, place, record };
}
const unusedIn = ({ rules }) =>
  rules.filter((it) => it.unused).map((it) => `${it.unused.mock}${it.args} ${it.unused.label}`);

test('a rule is unused unless it answered, is a last resort, or may get no calls', () => {
  const { named, pass, record } = recording();
  pass(() => {
    named('find').resolveWith([
      { args: [1] },
      { args: [2], name: 'second' },
      { args: [3], expectCalls: { max: 1 } },
      { response: 0 },
    ])(1);
    named('load').resolveWith([{ times: 1 }, { args: [1] }]);
  });
  expect(unusedIn(record())).toEqual([
    'find(2) rule 1 "second"',
    expect.stringMatching(/^load.* rule 0$/),
    'load(1) rule 1',
  ]);
  expect(record().rules[1]).toMatchObject({ file: __filename, position: 1, isWrittenOut: true });
});

test('a site that runs many times is used if any run used it, for the same args', () => {
  const { named, pass, record } = recording();
  for (const [id, isCalled] of [
    [1, true],
    [1, false],
    [2, false],
  ]) {
    pass(() => {
      const find = named('find').resolveWith([{ args: [id] }]);
      if (isCalled) find(id);
    });
  }
  expect(unusedIn(record())).toEqual(['find(2) rule 0']);
});

test('a rule whose matcher threw was used', () => {
  const { fn, pass, record } = recording();
  pass(() => quietly(fn().resolveWith([{ matchers: [() => JSON.parse('')] }])));
  expect(unusedIn(record('another file'))).toEqual([]);
});

test("a file that uses all of its own rules sends only others'", () => {
  const { fn, pass, record } = recording();
  expect(record().usesAllOwnRules).toBe(false);
  pass(() => fn().resolveWith([{ args: [1] }])(1));
  expect(record()).toMatchObject({ testFile: __filename, usesAllOwnRules: true, rules: [] });
  expect(record('another file')).toMatchObject({
    usesAllOwnRules: false,
    rules: [{ unused: undefined }],
  });
});

test('only a list of objects in brackets is written out', () => {
  const { fn, record } = recording();
  const rule = { args: [1] };
  fn().resolveWith([{ args: [1] }], 0);
  fn().resolveWith([{ args: [1] }] as const);
  fn().resolveWith([rule]);
  fn().resolveWith([...[rule]]);
  fn().resolveWith([{ args: [1] }].slice());
  fn().resolveWith(Array.of({ args: [1] }));
  expect(record().rules.map((it) => it.isWrittenOut)).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

test('a rule that several tests declare gets the worst of their reasons', () => {
  const { fn, place, record } = recording({ a: 'failed', b: 'skipped', undefined: 'skipped' });
  const declareIn = (places, id) =>
    places.forEach((it) => ((place.current = it), fn().resolveWith([{ args: [id] }])));
  declareIn(['b', 'c'], 1);
  expect([record().unfinished, record().rules[0].unused.unfinished]).toEqual([
    'skipped',
    'skipped',
  ]);
  declareIn(['a', 'b'], 1);
  expect(record().rules[0].unused.unfinished).toBe('failed');
});

test('a miss is swallowed if its test or block passed, and nothing threw it again', () => {
  const { named, pass, attempt, define, recorder, record } = recording();
  const find = named('find').resolveWith([]);
  const miss = (id) => () => quietly(() => find(id));
  pass(() => [miss(1)(), miss(1)()], { key: { name: 'passes' } });
  attempt(() => JSON.parse(miss(2)()));
  define('block', miss(3))(() => {});
  let again;
  pass(() => {
    try {
      find(4);
    } catch (error) {
      again = error;
    }
  });
  recorder.noteThrown([again]);
  expect(record().misses).toMatchObject([
    { mock: 'find', args: '(1)', test: 'passes', file: __filename, rulesAt: { file: __filename } },
    { args: '(3)', test: undefined },
  ]);
  expect(record(__filename, true).misses).toHaveLength(1);
});

test('a miss of a block in which something was thrown does not count as swallowed', () => {
  const { fn, verifyFile, record } = recording();
  quietly(fn().resolveWith([]));
  verifyFile({ haveAllPassed: false, thrown: ['an error'] });
  expect(record().misses).toEqual([]);
});
