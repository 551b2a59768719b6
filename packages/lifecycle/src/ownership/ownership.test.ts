import { AsyncContext } from './async-context';
import { quietly, startFile, TIMEOUT } from '../../testing/test-file';

const FILE = { name: 'the file' };
const PASSED = { haveAllPassed: true, thrown: () => [] };

/** Ends a test whose own code has passed, and returns the messages with which its rules fail it. */
function failuresAtEnd(lifecycle, test) {
  const failures = [];
  lifecycle.endAttempt(test, {
    fail: (found) => failures.push(...found),
    reportedErrors: () => [],
    verdict: () => 'passed',
  });
  return failures.map((it) => it.message);
}

/** Defines and starts two sibling blocks. The second is started as a concurrent block. */
function startBlocks(lifecycle) {
  const blocks = [{ name: 'block' }, { name: 'sibling' }];
  for (const block of blocks) {
    lifecycle.startDefinition(block);
    lifecycle.finishDefinition();
  }
  blocks.forEach((block, at) => lifecycle.startBlock(block, at > 0));
  return blocks;
}

test('a concurrent test that the runner starts by itself is followed from its first line to its last', async () => {
  const { lifecycle, named } = startFile({ failOnUnused: true });
  const declare = (name) => named(name).resolveWith([{ args: [1] }]);
  const test = {
    name: 'a',
    fn: async (name) => void declare(await name),
  };
  lifecycle.startRun(true);
  lifecycle.startAttemptWithBody(test, FILE);
  expect(test.fn).toHaveLength(1);
  const running = test.fn('inBody');
  declare('ofSharedCode');
  await running;
  lifecycle.runAs(test, () => declare('afterBody'));
  expect(failuresAtEnd(lifecycle, test)).toEqual([expect.stringContaining('inBody')]);
  lifecycle.endFile();
});

test("a generator's steps are followed too, and no function is wrapped twice", () => {
  const context = new AsyncContext();
  const scope = { title: 'a test' };
  const hook = {
    *fn() {
      try {
        yield context.origin();
      } catch (error) {
        yield [error, context.origin()];
      }
    },
  };
  context.follow(hook, () => scope);
  const { fn } = hook;
  context.follow(hook, () => scope);
  const steps = hook.fn();
  expect(steps.next().value).toBe(scope);
  expect(steps.throw('thrown').value).toEqual(['thrown', scope]);
  expect(hook.fn).toBe(fn);
  context.stop();
});

test("a file's fixture declares for the file, and fails the running test", () => {
  const { lifecycle, fn, attempt } = startFile();
  const find = fn();
  const { failures } = attempt(() =>
    lifecycle.runAsFixtureOf('file', () =>
      quietly(() => find.resolveWith([{ args: [0], expectCalls: 0 }], 'file')(0)),
    ),
  );
  expect([failures.length, find()]).toEqual([1, 'file']);
  lifecycle.endFile();
});

test("beside concurrent tests, a block's hook is a caller, and a server that it started is not", () => {
  const { lifecycle, fn, begin } = startFile({ shareConcurrentRules: false });
  const blocks = startBlocks(lifecycle);
  const find = fn(() => 'own');
  begin({ isConcurrent: true }).run(() => find.resolveWith([], 'of the test'));
  const answers = () => blocks.map((block) => lifecycle.runAs(block, find));
  expect(answers()).toEqual(['of the test', 'of the test']);
  const finishHook = lifecycle.startHook(blocks[0]);
  expect(answers()).toEqual(['own', 'of the test']);
  lifecycle.startHook(blocks[1]);
  finishHook();
  expect(answers()).toEqual(['of the test', 'own']);
  lifecycle.endFile();
});

test('where the runner tells who started the code, only the timed-out test loses its rules', () => {
  const [slow, other] = [{ name: 'slow' }, { name: 'other' }];
  let originTest;
  const { lifecycle, fn, attempt, begin, define } = startFile({}, undefined, {
    originTestFinder: () => () => originTest,
  });
  attempt(
    () => {
      throw TIMEOUT;
    },
    { key: slow },
  );
  const next = begin();
  const answerFor = (test) => ((originTest = test), fn().resolveWith([], 'rule')());
  expect([slow, other, undefined].map(answerFor)).toEqual([undefined, 'rule', 'rule']);
  next.end();
  define('block', () => {})(() => {}, {
    beforeAll: () => expect([other, undefined].map(answerFor)).toEqual([undefined, 'rule']),
  });
  lifecycle.endFile();
});

describe('concurrent tests', () => {
  function sideBySide() {
    const file = startFile();
    const [left, right] = ['left', 'right'].map((name) =>
      file.begin({ key: { name }, isConcurrent: true }),
    );
    return { ...file, left, right };
  }

  test("a call past a test's limit fails that test, and one past an outer limit the caller", () => {
    const { fn, left, right } = sideBySide();
    const [ofLeft, ofFile] = [
      fn().mockName('ofLeft'),
      fn()
        .mockName('ofFile')
        .resolveWith([{ expectCalls: 0 }]),
    ];
    left.run(() => ofLeft.resolveWith([{ expectCalls: 0 }]));
    right.run(() => ofLeft.resolveWith([{ args: ['other'] }]));
    right.run(() => [quietly(ofLeft), quietly(ofFile)]);
    expect([left.end().failures, right.end().failures]).toEqual([
      [expect.stringContaining('ofLeft')],
      [expect.stringContaining('ofFile')],
    ]);
  });

  test("an outer rule's answer counts for the test that got it, and one from shared code for all", () => {
    const { fn, left, right } = sideBySide();
    const door = fn().resolveWith(
      [
        { args: ['open'], name: 'open' },
        { after: 'open', response: 'in' },
      ],
      'out',
    );
    left.run(() => door('open'));
    expect([left.run(door), right.run(door), door()]).toEqual(['in', 'out', 'in']);
    door('open');
    expect(right.run(door)).toBe('in');
  });

  test('a test without rules on the mock gets what it ran before, and shared code the outer rules before a default', () => {
    const { fn, left, right } = sideBySide();
    const find = fn(() => 'own');
    left.run(() => find.resolveWith([], 'left'));
    expect([right.run(find), find()]).toEqual(['own', 'left']);
    find.resolveWith([{ args: [1], response: 'file' }]);
    left.run(() => find.resolveWith([], 'newer'));
    expect(find(1)).toBe('file');
  });
});

test('once contexts are followed, a timeout takes no code that lacks one', () => {
  const { lifecycle, fn, attempt, begin } = startFile();
  lifecycle.followContexts();
  attempt(() => {
    throw TIMEOUT;
  });
  begin();
  expect(fn().resolveWith([], 'rule')()).toBe('rule');
  lifecycle.endFile();
});

test('what outlives a timeout fails nothing, but a limit that it breaks fails the block', async () => {
  const { lifecycle, fn, attempt, begin, verifyFile } = startFile({ failOnUnmatched: true });
  lifecycle.followContexts();
  const mock = fn().resolveWith([
    { args: ['banned'], expectCalls: 0 },
    { args: [expect.any(Function)], yieldsAsync: [] },
  ]);
  let late;
  attempt(() => {
    late = Promise.resolve().then(() =>
      [
        fn(),
        ...['missed', 'banned', () => JSON.parse('')].map((it) => quietly(() => mock(it))),
      ].slice(1),
    );
    throw TIMEOUT;
  });
  const next = begin();
  expect(await late).toEqual(['NoMatchingResponseError', 'ExpectationError', undefined]);
  await new Promise(setImmediate);
  expect(next.end().failures).toEqual([]);
  expect(verifyFile().map((it) => it.message)).toEqual([
    expect.stringContaining('expected no calls'),
  ]);
  lifecycle.endFile();
});

test('a concurrent test that is synchronous stays in its body', () => {
  const { lifecycle, named } = startFile({ failOnUnused: true });
  const test = { name: 'a', fn() {} };
  lifecycle.startRun(true);
  lifecycle.startAttemptWithBody(test, FILE);
  test.fn();
  lifecycle.runAs(test, () => named('find').resolveWith([{ args: [1] }]));
  expect(failuresAtEnd(lifecycle, test)).toEqual([expect.stringContaining('find')]);
  lifecycle.endFile();
});

test('a block that ends beside the current one leaves that running', () => {
  const { lifecycle, fn } = startFile();
  const [block, sibling] = startBlocks(lifecycle);
  lifecycle.endBlock(sibling, PASSED);
  lifecycle.startHook();
  const find = fn().resolveWith([], 'of the block');
  expect(find()).toBe('of the block');
  lifecycle.endBlock(block, PASSED);
  expect(find()).toBeUndefined();
});

test('a skipped test hands the outer limits that it broke to its block, and not its own', () => {
  const { named, begin, define } = startFile();
  const outer = named('outer');
  const run = define('block', () => outer.resolveWith([{ expectCalls: 0 }]));
  const failures = run(() => {
    const test = begin();
    test.run(() => [outer, named('own').resolveWith([{ expectCalls: 0 }])].forEach(quietly));
    expect(test.skip().failures).toEqual([]);
  });
  expect(failures).toEqual([expect.stringContaining('outer: rule 0')]);
});
