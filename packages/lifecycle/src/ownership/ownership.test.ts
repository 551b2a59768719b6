import { quietly, startFile, TIMEOUT } from '../../testing/test-file';

test('a concurrent test that the runner starts by itself is followed from its first line to its last', async () => {
  const { lifecycle } = startFile();
  const { ownership } = lifecycle;
  const seen = [];
  const test = { fn: async (given) => void seen.push(given, await 1, ownership.caller()) };
  let scope;
  ownership.followConcurrent(test, () => {
    scope = lifecycle.startTest(ownership.file, { name: 'a' }, true);
    scope.advance('start body');
    return scope;
  });
  const running = test.fn('given');
  expect([scope.phase, ownership.isConcurrent, ownership.caller(), test.fn.length]).toEqual([
    'body',
    true,
    undefined,
    1,
  ]);
  await running;
  expect([seen[0], seen[2] === scope, scope.phase]).toEqual(['given', true, 'hooks']);
  ownership.stop();
});

test("a generator's steps are followed too, and no function is wrapped twice", () => {
  const { lifecycle, begin } = startFile();
  const { ownership } = lifecycle;
  const context = ownership.startFollowing();
  const hook = {
    *fn() {
      try {
        yield context.starter();
      } catch (error) {
        yield [error, context.starter()];
      }
    },
  };
  ownership.follow(hook);
  const { fn } = hook;
  ownership.follow(hook);
  begin();
  const steps = hook.fn();
  expect(steps.next().value).toBe(ownership.current);
  expect(steps.throw('thrown').value).toEqual(['thrown', ownership.current]);
  expect(hook.fn).toBe(fn);
  ownership.stop();
});

test("a file's fixture declares for the file, and fails the running test", () => {
  const { lifecycle, fn, attempt } = startFile();
  const { ownership } = lifecycle;
  const find = fn();
  const { failures } = attempt(() =>
    ownership.startFollowing().run(ownership.wholeFile, () => {
      expect(ownership.isInFileFixture).toBe(true);
      quietly(() => find.resolveWith([{ args: [0], expectCalls: 0 }], 'file')(0));
    }),
  );
  expect([failures.length, find(), ownership.isInFileFixture]).toEqual([1, 'file', false]);
  ownership.stop();
});

test("beside concurrent tests, a block's hook is a caller, and a server that it started is not", () => {
  const { lifecycle, begin } = startFile();
  const { ownership } = lifecycle;
  const [block, sibling] = ['block', 'sibling'].map((it) =>
    lifecycle.defineBlock(ownership.file, it),
  );
  ownership.current = block;
  begin({ isConcurrent: true });
  const seenBy = (scope) =>
    ownership
      .startFollowing()
      .run(scope, () => [ownership.caller()?.title, ownership.ownerOf('rules')?.title]);
  expect([seenBy(block), seenBy(sibling)]).toEqual([
    [undefined, 'block'],
    [undefined, ''],
  ]);
  ownership.isInHook = true;
  expect([seenBy(block), seenBy(sibling)]).toEqual([
    ['block', 'block'],
    [undefined, ''],
  ]);
  ownership.concurrentHooks.add(sibling);
  expect(seenBy(sibling)).toEqual(['sibling', 'sibling']);
  ownership.stop();
});

test('where the runner tells who started the code, only the timed-out test loses its rules', () => {
  const [slow, other] = [{ name: 'slow' }, { name: 'other' }];
  let starter;
  const { lifecycle, fn, attempt, begin, define } = startFile({}, undefined, {
    starterFinder: () => () => starter,
  });
  attempt(
    () => {
      throw TIMEOUT;
    },
    { key: slow },
  );
  const next = begin();
  const answerFor = (test) => ((starter = test), fn().resolveWith([], 'rule')());
  expect([slow, other, undefined].map(answerFor)).toEqual([undefined, 'rule', 'rule']);
  next.end();
  define('block', () => {})(() => {}, {
    beforeAll: () => expect([other, undefined].map(answerFor)).toEqual([undefined, 'rule']),
  });
  lifecycle.ownership.stop();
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
  lifecycle.ownership.startFollowing();
  attempt(() => {
    throw TIMEOUT;
  });
  begin();
  expect(fn().resolveWith([], 'rule')()).toBe('rule');
  lifecycle.ownership.stop();
});

test('what outlives a timeout fails nothing, but a limit that it breaks fails the block', async () => {
  const { lifecycle, fn, attempt, begin } = startFile({ failOnUnmatched: true });
  const { ownership } = lifecycle;
  ownership.startFollowing();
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
  const failures = lifecycle.verifyBlock(ownership.file, { haveAllPassed: true, thrown: () => [] });
  expect(failures.map((it) => it.message)).toEqual([expect.stringContaining('expected no calls')]);
  ownership.stop();
});

test('a concurrent test that is synchronous stays in its body, and stop ends the following', () => {
  const { lifecycle } = startFile();
  const { ownership } = lifecycle;
  const scope = lifecycle.startTest(ownership.file, { name: 'a' }, true);
  scope.advance('start body');
  const test = { fn: () => [ownership.caller(), ownership.stop(), ownership.caller()] };
  ownership.followConcurrent(test, () => scope);
  expect([...test.fn().map((it) => it === scope), scope.phase]).toEqual([
    true,
    false,
    false,
    'body',
  ]);
});

test('a block that ends beside the current one leaves that running', () => {
  const { lifecycle } = startFile();
  const { ownership } = lifecycle;
  const [block, sibling] = ['block', 'sibling'].map((it) =>
    lifecycle.defineBlock(ownership.file, it),
  );
  ownership.current = block;
  lifecycle.endBlock(sibling);
  expect([ownership.current.title, sibling.hasEnded]).toEqual(['block', true]);
  lifecycle.endBlock(block);
  expect(ownership.current).toBe(ownership.file);
});
