import { quietly, startFile, TIMEOUT } from '../testing/test-file';
import { asAsyncLoad, asAutomocking, asLoad } from './host/loads';

const containing = (...texts) => texts.map((it) => expect.stringContaining(it));

describe('how long rules last', () => {
  test("a test's rules come before a hook's and the file's, and end with it", () => {
    const { fn, pass } = startFile();
    const [find, plain] = [fn().resolveWith([], 'file'), fn(() => 'own')];
    const before = () =>
      find.resolveWith([
        { args: [1], response: 'hook' },
        { args: [2], response: 'hook' },
      ]);
    pass(
      () => {
        find.resolveWith([{ args: [1], response: 'test' }]);
        plain.resolveWith([], 'rule');
        expect([find(1), find(2), find(3), plain()]).toEqual(['test', 'hook', 'file', 'rule']);
      },
      { before },
    );
    pass(() => expect([find(1), find(2), plain()]).toEqual(['file', 'file', 'own']));
  });

  test("a block's rules wait for its turn, in their order", () => {
    const { fn, pass, define } = startFile();
    const find = fn(() => 'own');
    const run = define('block', () =>
      find.resolveWith([], 'older').resolveWith([{ args: [1], response: 'newer' }]),
    );
    expect(find(1)).toBe('own');
    expect(run(() => pass(() => expect([find(1), find(2)]).toEqual(['newer', 'older'])))).toEqual(
      [],
    );
    expect(find(1)).toBe('own');
  });

  test('rules that a body dropped stay dropped', () => {
    const { fn, pass, define } = startFile();
    const find = fn();
    define('block', () => find.resolveWith([], 'rule').mockReturnValue('value'))(() =>
      pass(() => expect(find()).toBe('value')),
    );
  });

  test('an implementation that replaced the rules outlasts them', () => {
    const { fn, pass } = startFile();
    const find = fn(() => 'own');
    pass(() => void find.resolveWith([], 'rule').mockReturnValue('value'));
    expect(find()).toBe('value');
  });

  test("a block that runs again counts from zero, and loses its hooks' rules", () => {
    const { fn, pass, define } = startFile();
    const find = fn();
    const run = define('block', () =>
      find.resolveWith(
        [
          { args: [1], name: 'first', times: 1, expectCalls: 1, response: 1 },
          { args: [2], after: 'first', response: 2 },
        ],
        0,
      ),
    );
    const calls = (wanted) => () =>
      pass(() => expect([find(2), find(1), find(2), find(3)]).toEqual(wanted));
    const beforeAll = () => void find.resolveWith([{ args: [3], response: 3 }]);
    expect(run(calls([0, 1, 2, 3]), { mayRunAgain: true, beforeAll })).toEqual([]);
    expect(find(1)).toBeUndefined();
    expect(run(calls([0, 1, 2, 0]))).toEqual([]);
  });

  test('rules declared between two tests belong to none', () => {
    const { fn, pass, lifecycle } = startFile();
    const find = fn();
    lifecycle.startRun(false);
    pass(() => {});
    expect(find.resolveWith([], 'stray')()).toBeUndefined();
  });

  test.each([true, false])(
    'code that outlives a timeout declares nothing (followed: %s)',
    async (isFollowed) => {
      const { fn, begin, attempt, lifecycle } = startFile();
      if (isFollowed) lifecycle.followContexts();
      const find = fn();
      let late;
      attempt(() => {
        late = Promise.resolve().then(() =>
          quietly(() => (find.resolveWith([], 'late'), fn().resolveWith([])())),
        );
        throw TIMEOUT;
      });
      const next = begin();
      await late;
      expect(
        next.run(() => find.resolveWith([{ args: [1], response: 1 }, { callThrough: true }])()),
      ).toBeUndefined();
      expect(next.end().failures).toEqual([]);
      lifecycle.endFile();
    },
  );

  test('a call that an earlier test left behind names that test', async () => {
    const { named, begin, pass, lifecycle } = startFile();
    lifecycle.followContexts();
    const save = named('save');
    let late;
    pass(() => void (late = Promise.resolve().then(() => quietly(save))), {
      key: { name: 'hasty' },
    });
    const next = begin();
    next.run(() => save.resolveWith([{ expectCalls: 0 }]));
    await late;
    expect(next.end().failures).toEqual(containing('"hasty"'));
    lifecycle.endFile();
  });
});

describe('modules', () => {
  test("one load may run a line twice, and at the top of the file too a new copy forgets the old one's answers", () => {
    const { fn } = startFile();
    const load = asLoad(() =>
      ['open', 'other'].map((name) => fn().resolveWith([{ name }, { args: [] }])),
    );
    const door = fn().resolveWith([{ after: 'open', response: 'in' }], 'out');
    const [open] = load();
    open();
    expect(door()).toBe('in');
    asAutomocking(load)();
    expect(door()).toBe('in');
    load();
    expect(door()).toBe('out');
  });

  test("a module's rules outlast a run of the block whose hook loaded it, and are verified again", () => {
    const { fn, define } = startFile();
    const run = define('block', () => {});
    let own;
    const beforeAll = () => {
      own = asLoad(() => fn().resolveWith([{ response: 'module', expectCalls: 2 }]))();
      fn().resolveWith([{ expectCalls: 1 }]);
    };
    expect(run(() => {}, { mayRunAgain: true, beforeAll })).toHaveLength(2);
    expect(own()).toBe('module');
    expect(run(() => {})).toEqual(containing('expected 2 calls, but got 1'));
  });

  test("a module's rules on its own mocks last, and those on another's end", () => {
    const { fn, pass } = startFile();
    const outer = fn();
    let own;
    pass(
      asLoad(() => {
        own = fn().resolveWith([], 'module');
        outer.resolveWith([], 'test');
      }),
    );
    expect([own(), outer()]).toEqual(['module', undefined]);
  });

  test('after the load, rules on its mocks end with the test', () => {
    const { fn, pass } = startFile();
    let own;
    pass(() => void (own = asLoad(fn)()).resolveWith([], 'test'));
    expect(own()).toBeUndefined();
  });

  test('a load goes on after an await, but other code is no part of it', async () => {
    const { fn, begin } = startFile();
    const test = begin();
    const loading = asAsyncLoad(async () => fn().resolveWith([], await 'module'))();
    const meanwhile = fn().resolveWith([], 'test');
    const own = await loading;
    test.end();
    expect([own(), meanwhile()]).toEqual(['module', undefined]);
  });

  test('a copy that only serves an automock owes no calls', () => {
    const { fn, attempt } = startFile();
    const load = asLoad(() => fn().resolveWith([{ expectCalls: 2 }]));
    expect(attempt(asAutomocking(load)).failures).toEqual([]);
    expect(attempt(() => asAutomocking(load)()()).failures).toEqual(containing('but got 1'));
    expect(attempt(load).failures).toEqual(containing('but got 0'));
  });

  test("a new copy of a module forgets the old one's answers", () => {
    const { fn, pass } = startFile();
    const load = asLoad(() =>
      fn().resolveWith(
        [
          { args: ['open'], name: 'open' },
          { after: 'open', response: 'read' },
        ],
        'shut',
      ),
    );
    pass(() => {
      const first = load();
      expect([first('open'), first()]).toEqual([undefined, 'read']);
    });
    pass(() => expect(load()()).toBe('shut'));
  });
});

describe('retries', () => {
  /**
   * Ends a test without starting it, as a retry on Jest 29 can, and returns the failures reported.
   */
  function failuresWithoutRun(lifecycle, test) {
    const fail = jest.fn();
    lifecycle.endAttempt(test, { fail });
    return fail.mock.lastCall[0];
  }

  test('an attempt that passed leaves nothing for the next', () => {
    const { fn, attempt, pass, lifecycle } = startFile();
    const same = { key: { name: 'a' } };
    let mock;
    attempt(
      asLoad(() => void (mock = fn().resolveWith([{ expectCalls: 1 }]))),
      same,
    );
    pass(() => mock(), same);
    quietly(mock);
    pass(() => {}, same);
    expect(failuresWithoutRun(lifecycle, same.key)).toEqual([]);
  });

  test("a module's call too many stays, unless the module runs again", () => {
    const { fn, attempt, pass } = startFile();
    const load = asLoad(() => fn().resolveWith([{ expectCalls: 0 }]));
    const same = { key: { name: 'a' } };
    attempt(() => quietly(load()), same);
    expect(attempt(() => {}, same).failures).toEqual(containing('expected no calls'));
    pass(() => void load(), same);
  });

  test("a test's own counts start again, but a call past an outer limit stays", () => {
    const { fn, attempt, pass } = startFile();
    const [own, outer] = [{ key: { name: 'own' } }, { key: { name: 'outer' } }];
    const ban = fn().resolveWith([{ expectCalls: 0 }]);
    expect(
      attempt(() => quietly(fn().resolveWith([{ expectCalls: 0 }])), own).failures,
    ).toHaveLength(1);
    pass(() => {}, own);
    attempt(() => quietly(ban), outer);
    expect(attempt(() => {}, outer).failures).toEqual(containing('expected no calls'));
  });

  test("a module's expectation is checked again, unless the module runs again", () => {
    const { fn, attempt, pass } = startFile();
    const load = asLoad(() => fn().resolveWith([{ expectCalls: 1 }]));
    const same = { key: { name: 'a' } };
    attempt(() => void load(), same);
    expect(attempt(() => {}, same).failures).toEqual(containing('but got 0'));
    pass(() => void load()(), same);
  });

  test("a concurrent test's failures are kept for a runner that does not run it again", () => {
    const { fn, attempt, lifecycle } = startFile();
    const keys = [{ name: 'concurrent' }, { name: 'not' }];
    keys.forEach((key, at) =>
      attempt(() => fn().resolveWith([{ expectCalls: 1 }]), { key, isConcurrent: at === 0 }),
    );
    expect(keys.map((key) => failuresWithoutRun(lifecycle, key).length)).toEqual([1, 0]);
    lifecycle.endFile();
  });
});

describe('concurrent tests', () => {
  test("shared code tries each rule once, and a test never gets a sibling block's", () => {
    const { fn, begin, lifecycle } = startFile();
    const matchers = [jest.fn()];
    const find = fn().resolveWith([{ matchers }]);
    const sibling = { name: 'sibling' };
    lifecycle.startDefinition(sibling);
    find.resolveWith([{ args: ['sibling'], response: 'sibling' }]);
    lifecycle.finishDefinition();
    lifecycle.startBlock(sibling, true);
    const [test, other] = [begin({ isConcurrent: true }), begin({ isConcurrent: true })];
    test.run(() => find.resolveWith([{ matchers }], 'default'));
    expect([find(), matchers[0].mock.calls.length]).toEqual(['default', 2]);
    expect(other.run(() => quietly(() => find('sibling')))).toBe('NoMatchingResponseError');
    lifecycle.endFile();
  });

  test('one that made no call is told so, whatever the other did', () => {
    const { find, left, right, call } = sideBySide();
    left.run(() => find.resolveWith([{ args: ['wanted'], expectCalls: 1 }]));
    call(right, 'outer');
    expect(left.end().failures).toEqual(containing('find has no calls on record from this test'));
  });

  function sideBySide(options?) {
    const file = startFile(options);
    const find = file.named('find').resolveWith([{ args: ['outer'], response: 'file' }]);
    const [left, right] = ['left', 'right'].map((name) =>
      file.begin({ key: { name }, isConcurrent: true }),
    );
    return {
      ...file,
      find,
      left,
      right,
      call: (test, key) => test.run(() => quietly(() => find(key))),
    };
  }

  test("each gets its own rules, then the outer ones, then the other's", () => {
    const { find, left, right, call } = sideBySide();
    left.run(() =>
      find.resolveWith(
        [
          { args: ['both'], response: 'left' },
          { args: ['left'], response: 'lent' },
          { args: ['outer'], response: 'left' },
        ],
        'default',
      ),
    );
    right.run(() => find.resolveWith([{ args: ['both'], response: 'right' }]));
    expect(['both', 'outer', 'none'].map((it) => call(left, it))).toEqual([
      'left',
      'left',
      'default',
    ]);
    expect(['both', 'outer', 'left', 'none'].map((it) => call(right, it))).toEqual([
      'right',
      'file',
      'lent',
      'NoMatchingResponseError',
    ]);
    expect(right.run(() => find.explainRules().text)).not.toContain("'default'");
    // A call from shared code, such as a server, may be made for any test, so any test's rules
    // apply.
    expect([find('outer'), find('none')]).toEqual(['left', 'default']);
  });

  test('without shareConcurrentRules, none is lent', () => {
    const { find, left, right, call } = sideBySide({ shareConcurrentRules: false });
    left.run(() => find.resolveWith([{ args: ['left'], response: 'lent' }]));
    expect(call(right, 'left')).toBe('NoMatchingResponseError');
  });

  test('a rule that was lent says so in both reports', () => {
    const { find, left, right, call } = sideBySide();
    left.run(() => find.resolveWith([{ args: ['left'], response: 'lent', expectCalls: 2 }]));
    right.run(() => expect(call(right, 'left')).toBe('own'));
    expect([right.end().report, left.end().report]).toMatchSnapshot();
  });

  test("one's answers do not satisfy the other's after", () => {
    const { find, left, right, call } = sideBySide();
    for (const test of [left, right])
      test.run(() =>
        find.resolveWith([
          { args: ['open'], name: 'open' },
          { args: ['read'], after: 'open', response: 'read' },
          { response: 'shut' },
        ]),
      );
    call(left, 'open');
    expect([call(left, 'read'), call(right, 'read')]).toEqual(['read', 'shut']);
  });

  test('an unmet expectation shows only its own calls', () => {
    const { find, left, right, call } = sideBySide();
    left.run(() => find.resolveWith([{ args: ['wanted'], expectCalls: 1 }], 0));
    call(left, 'mine');
    call(right, 'outer');
    const [failure] = left.end().failures;
    expect([failure.includes("'mine'"), failure.includes("('outer')")]).toEqual([true, false]);
  });
});

describe('the methods', () => {
  test('verifyRules, explainRules and draftRules', async () => {
    const { named } = startFile();
    const find = named('find');
    expect(find.explainRules().text).toMatch(/^find has 0 rules/);
    find.resolveWith([{ args: [1], response: 2, expectCalls: 1 }]);
    expect(find.verifyRules).toThrow('but got 0');
    find(1);
    find.verifyRules();
    expect(await find.draftRules()).toContain('{ args: [1], response: 2 }');
    expect(find.mockReturnValue(0).explainRules().text).toContain('dropped');
  });

  test("another library's resolveWith works, but refuses rules", () => {
    const { fn } = startFile();
    const [theirs, wrapped] = [fn(), fn()];
    theirs.resolveWith = (value) => value;
    theirs.resolveWithPerCall = () => {};
    const { resolveWith } = wrapped;
    wrapped.resolveWith = (rules) => resolveWith(rules);
    expect(theirs.resolveWith([{ response: 1 }, 2])).toEqual([{ response: 1 }, 2]);
    for (const key of ['expectCalls', 'resolves', 'rejects'])
      expect(() => theirs.resolveWith([{}, { [key]: 1 }])).toThrow(`it got a rule with ${key}`);
    expect(wrapped.resolveWith([{ resolves: 1 }])).toBe(wrapped);
  });

  test('callThrough under new gives an instance of a class, of a function and of a subclass', () => {
    const { mocker } = startFile();
    function Old(size) {
      this.size = size;
    }
    Old.prototype.read = function () {
      return this.size;
    };
    const shop = { Old, New: class extends Old {} };
    for (const [name, Original] of Object.entries(shop)) {
      const Spy = mocker.spyOn(shop, name).resolveWith([{ callThrough: true }]);
      class Sub extends Spy {}
      expect([new Spy(1).read(), new Sub(2).read()]).toEqual([1, 2]);
      expect([
        new Spy() instanceof Original,
        new Spy() instanceof Spy,
        new Sub() instanceof Sub,
        new Spy() instanceof Sub,
        {} instanceof Spy,
      ]).toEqual([true, true, true, false, false]);
    }
  });

  test('callThrough leaves a prototype that the user set, and finds the original after a reset', () => {
    const { fn, mocker } = startFile();
    const [Fake, parent, shop] = [fn(function () {}), {}, { price: () => 5 }];
    Object.setPrototypeOf(Fake.prototype, parent);
    new (Fake.resolveWith([{ callThrough: true }]))();
    expect(Object.getPrototypeOf(Fake.prototype)).toBe(parent);
    expect(
      mocker
        .spyOn(shop, 'price')
        .mockReset()
        .resolveWith([{ callThrough: true }])(),
    ).toBe(5);
  });
});
