import { createResponseResolver, ExpectationError, NoMatchingResponseError } from './public';

const resolver = (...resolverRules) => createResponseResolver({ resolverRules });
const withDefault = (...resolverRules) =>
  createResponseResolver({ resolverRules, defaultResponse: 'default' });

describe('conditions', () => {
  test('the first rule whose conditions all hold answers', () => {
    const f = resolver(
      { args: ['a'], matchers: [() => false], response: 0 },
      { args: ['a'], response: 1 },
      { args: ['a'], response: 2 },
      { response: 3 },
    );
    expect([f('a'), f('b'), f()]).toEqual([1, 3, 3]);
  });

  test('no arguments are not the same as undefined', () => {
    const f = resolver({ args: [], response: 'none' }, { args: [undefined], response: 'undef' });
    expect([f(), f(undefined)]).toEqual(['none', 'undef']);
    expect(() => f(0)).toThrow(NoMatchingResponseError);
  });

  test('ignoreExtraArgs allows more arguments, but not fewer', () => {
    const f = withDefault(
      { args: ['exact'], ignoreExtraArgs: false, response: 0 },
      { args: ['a', undefined], ignoreExtraArgs: true, response: 1 },
      { args: [{ id: 1 }], ignoreExtraArgs: true, response: 2 },
    );
    expect([f('exact', 1), f('a'), f('a', 1)]).toEqual(['default', 'default', 'default']);
    expect([f('a', undefined), f('a', undefined, 3), f({ id: 1 }, 2)]).toEqual([1, 1, 2]);
  });

  test('a function in args is a value, and is never called', () => {
    const callback = jest.fn(() => true);
    const f = withDefault({ args: [callback], response: 1 });
    expect([f(callback), f(jest.fn()), f(1)]).toEqual([1, 'default', 'default']);
    expect(callback).not.toHaveBeenCalled();
  });

  test('matchers run after args, in order, once per call, and never for a diagnosis', () => {
    const [first, second, third] = [jest.fn(() => 'truthy'), jest.fn(() => 0), jest.fn()];
    const f = resolver({ args: [1, { id: 2 }], matchers: [first, second, third], expectCalls: 1 });
    expect(() => f(1, { id: 3 })).toThrow(NoMatchingResponseError);
    expect(first).not.toHaveBeenCalled();
    expect(() => f(1, { id: 2 })).toThrow(
      expect.objectContaining({ stack: expect.stringContaining('matcher 1') }),
    );
    f.explainRules();
    expect(() => f.verifyRules()).toThrow(ExpectationError);
    expect([first, second, third].map((it) => it.mock.calls)).toEqual([
      [[1, { id: 2 }]],
      [[1, { id: 2 }]],
      [],
    ]);
  });

  test('an empty list of matchers holds, and so does a matcher that returns an object', () => {
    expect(resolver({ matchers: [], response: 1 })('any')).toBe(1);
    expect(resolver({ matchers: [(id) => /a/.exec(id)], response: 1 })('a')).toBe(1);
  });

  test('what a matcher throws reaches the caller', () => {
    const error = new Error('mine');
    const matcher = () => {
      throw error;
    };
    expect(withDefault({ matchers: [matcher] })).toThrow(error);
  });

  test.each([
    ['is async', async () => false],
    ['rejects', () => Promise.reject(new Error('unhandled'))],
    ['returns a thenable', () => ({ then() {} })],
  ])('a matcher that %s is a TypeError', async (_title, matcher) => {
    const f = withDefault({ name: 'n', matchers: [() => true, matcher] });
    expect(f).toThrow(TypeError);
    expect(f).toThrow(
      /^Matcher 1 of rule 0 "n" \(.*:\d+\) returned a promise, which is always truthy\. Make/,
    );
    await new Promise((resolve) => setTimeout(resolve));
  });

  test("after waits for any rule of that name, among the resolver's own", () => {
    resolver({ name: 'open' })();
    const f = withDefault(
      { args: ['open', 1], name: 'open', response: 'opened' },
      { args: ['open', 2], name: 'open' },
      { args: ['other'], name: 'other' },
      { args: ['read'], after: 'open', response: 'data' },
    );
    f('other');
    expect(f('read')).toBe('default');
    f('open', 1);
    expect(f('read')).toBe('data');
  });

  test('a forbidden call is no answer for after', () => {
    const f = withDefault({ args: ['open'], name: 'open', expectCalls: 0 }, { after: 'open' });
    expect(() => f('open')).toThrow(ExpectationError);
    expect(f('read')).toBe('default');
  });

  test('a matcher may call the resolver, and use up rules', () => {
    const f = withDefault(
      { args: [1], matchers: [() => f(2) === 'never'] },
      { args: [expect.any(Number)], times: 1, response: 'once' },
      { args: [expect.any(Number)], response: 'later' },
    );
    expect(f(1)).toBe('later');
  });
});

describe('rules are data', () => {
  test('frozen rules work, and two resolvers count separately', () => {
    const rule = Object.freeze({ args: Object.freeze([1]), times: 1, response: 'once' });
    const [f, g] = [withDefault(rule), withDefault(rule)];
    expect([f(1), f(1), g(1)]).toEqual(['once', 'default', 'once']);
  });

  test('keys and arrays are read once', () => {
    const rule = { args: [1], matchers: [() => true], sequence: [{ response: 'first' }] };
    const f = resolver(rule);
    rule.args[0] = 2;
    rule.matchers.push(() => false);
    rule.sequence[0].response = 'changed';
    expect(f(1)).toBe('first');
  });

  test('an entity that changes still matches itself', () => {
    const order = { id: 1 };
    const f = withDefault({ args: [order], response: 'hit' });
    Object.assign(order, { paid: true, self: order });
    expect([f(order), f({ id: 1 })]).toEqual(['hit', 'default']);
  });

  test('a condition or count that is undefined is absent', () => {
    const keys = ['args', 'ignoreExtraArgs', 'matchers', 'after', 'times', 'expectCalls', 'name'];
    const f = resolver({ ...Object.fromEntries(keys.map((key) => [key, undefined])), response: 1 });
    expect([f(), f(1)]).toEqual([1, 1]);
  });
});

describe('outcomes', () => {
  test.each([[() => 1], [0], [''], [false], [null], [NaN], [undefined], [{}]])(
    'the response or default %p comes back as it is',
    (value) => {
      expect(withDefault({ response: value })()).toBe(value);
      expect(createResponseResolver({ defaultResponse: value })()).toBe(value);
    },
  );

  test('a rule without an outcome returns undefined, and so does callThrough', () => {
    expect([withDefault({})(), withDefault({ callThrough: true })()]).toStrictEqual([
      undefined,
      undefined,
    ]);
  });

  test('resolves, rejects and throws', async () => {
    await expect(resolver({ resolves: 1 })()).resolves.toBe(1);
    await expect(resolver({ rejects: 'reason' })()).rejects.toBe('reason');
    expect(resolver({ throws: new RangeError('no') })).toThrow(RangeError);
  });

  test('an unused rejects makes no promise', async () => {
    const reject = jest.spyOn(Promise, 'reject');
    resolver({ args: ['x'], rejects: new Error('no') });
    await new Promise((resolve) => setTimeout(resolve));
    expect(reject).not.toHaveBeenCalled();
    reject.mockRestore();
  });

  test("does gets the call's arguments and this", () => {
    const f = resolver({
      does(...args) {
        return [this, args];
      },
    });
    expect([f.call('self', 1, 2), f()]).toStrictEqual([
      ['self', [1, 2]],
      [undefined, []],
    ]);
  });

  test('yields calls the last function, and returns undefined', () => {
    const [first, last] = [jest.fn(), jest.fn(() => 'ignored')];
    expect(resolver({ yields: [null, 1] })(first, last, 'after')).toBeUndefined();
    expect([first.mock.calls, last.mock.calls]).toEqual([[], [[null, 1]]]);
  });

  test('yieldsAsync calls it in a microtask', async () => {
    const callback = jest.fn();
    resolver({ yieldsAsync: [1] })(callback);
    expect(callback).not.toHaveBeenCalled();
    await Promise.resolve();
    expect(callback).toHaveBeenCalledWith(1);
  });

  test.each(['yields', 'yieldsAsync'])('%s without a function is an error at the call', (key) => {
    expect(() => resolver({ [key]: [] })('path')).toThrow(
      new RegExp(
        `^Rule 0 \\(.*\\) has ${key}, but the call \\('path'\\) has no function among its arguments. Pass a`,
      ),
    );
  });

  test('a sequence takes its outcomes in turn, and repeats the last', () => {
    const f = resolver({ sequence: [{ throws: new Error('first') }, {}, { response: 3 }] });
    expect(f).toThrow('first');
    expect([f(), f(), f()]).toEqual([undefined, 3, 3]);
  });
});

describe('counts', () => {
  test('a rule with a response is held to its expectCalls', () => {
    expect(resolver({ response: 1, expectCalls: 0 })).toThrow(ExpectationError);
  });

  test('a rule steps aside after its times, and so cannot get a call too many', () => {
    const f = withDefault({ times: 2, expectCalls: 2, response: 'rule' });
    expect([f(), f(), f()]).toEqual(['rule', 'rule', 'default']);
    expect(() => f.verifyRules()).not.toThrow();
  });

  test.each([
    [0, 1, 'no calls'],
    [1, 0, '1 call'],
    [2, 3, '2 calls'],
    [{ min: 2 }, 1, 'at least 2 calls'],
    [{ max: 1 }, 2, 'at most 1 call'],
    [{ min: 1, max: 2 }, 0, '1 to 2 calls'],
  ])('expectCalls %j is not met by %i calls', (expectCalls, count, words) => {
    const does = jest.fn();
    const f = resolver({ expectCalls, does });
    const message = `expected ${words}, but got ${count}`;
    const max = expectCalls.max ?? expectCalls;
    for (let call = 1; call <= count; call++) {
      if (call > max) expect(f).toThrow(message);
      else f();
    }
    expect(does).toHaveBeenCalledTimes(count > max ? max : count);
    expect(() => f.verifyRules()).toThrow(message);
  });

  test.each([
    [0, 0],
    [{ min: 1 }, 3],
    [{ max: 2 }, 0],
    [{ min: 0, max: 0 }, 0],
    [{ min: 1, max: 2 }, 2],
  ])('expectCalls %j is met by %i calls', (expectCalls, count) => {
    const f = resolver({ expectCalls });
    for (let call = 0; call < count; call++) f();
    expect(() => f.verifyRules()).not.toThrow();
  });
});

test('a config with no rules and no default answers nothing', () => {
  expect(() => createResponseResolver({})('some-other-id')).toThrow(
    new Error("No matching response found for arguments: ['some-other-id']"),
  );
});

test('the added methods do not show', () => {
  expect(Object.keys(resolver())).toEqual([]);
});
