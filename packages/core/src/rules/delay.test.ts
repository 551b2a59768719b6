import { createResponseResolver } from '../public';

const of = (rule) => createResponseResolver({ resolverRules: [rule] });

/** Returns a function that tells how the promise stands. */
function watch(promise) {
  let state = 'pending';
  promise.then(
    (value) => (state = { value }),
    (reason) => (state = { reason }),
  );
  return async (ms = 0) => (await jest.advanceTimersByTimeAsync(ms), state);
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test.each([
  [{ resolves: 1 }, { value: 1 }],
  [{ resolves: Promise.resolve(1) }, { value: 1 }],
  [{ rejects: 'no' }, { reason: 'no' }],
  [{ does: (n) => n + 1 }, { value: 2 }],
  [{ does: () => Promise.reject('no') }, { reason: 'no' }],
  [
    {
      does: () => {
        throw 'no';
      },
    },
    { reason: 'no' },
  ],
])('%p settles when its delay is over', async (outcome, state) => {
  const after = watch(of({ ...outcome, delay: 100 })(1));
  expect([await after(99), await after(1), jest.getTimerCount()]).toEqual(['pending', state, 0]);
});

test("does runs only then, with the call's this, and so does the callback of yieldsAsync", () => {
  const [does, callback] = [jest.fn(), jest.fn()];
  const holder = { f: of({ does, delay: 5 }) };
  holder.f('a');
  expect(of({ yieldsAsync: [null, 1], delay: 5 })(callback)).toBeUndefined();
  jest.advanceTimersByTime(4);
  expect([does.mock.calls, callback.mock.calls]).toEqual([[], []]);
  jest.advanceTimersByTime(1);
  expect([does.mock.calls, does.mock.contexts, callback.mock.calls]).toEqual([
    [['a']],
    [holder],
    [[null, 1]],
  ]);
});

test('each step of a sequence has its own delay, so a later call can settle first', async () => {
  const f = of({
    sequence: [
      { resolves: 'slow', delay: 50 },
      { resolves: 'quick', delay: 0 },
    ],
  });
  expect(await watch(Promise.race([f(), f()]))(50)).toEqual({ value: 'quick' });
});

test('Infinity never settles, and holds no timer', async () => {
  const after = watch(of({ resolves: 1, delay: Infinity })());
  expect([jest.getTimerCount(), await after(1e9)]).toEqual([0, 'pending']);
});

test.each([
  ['an argument', (signal) => signal],
  ["an argument's signal", (signal) => ({ signal })],
  ["a Request's", (signal) => new Request('https://example.com', { signal })],
])('the abort of %s rejects with its reason, and leaves no timer', async (_title, argOf) => {
  for (const delay of [100, Infinity]) {
    const controller = new AbortController();
    const does = jest.fn();
    const f = of({ does, delay });
    const unreadable = {
      get signal() {
        throw new Error('unreadable');
      },
    };
    const arg = argOf(controller.signal);
    const after = watch(f(unreadable, new AbortController().signal, arg));
    controller.abort('stop');
    expect([jest.getTimerCount(), await after(100), await watch(f(arg))()]).toEqual([
      0,
      { reason: 'stop' },
      { reason: 'stop' },
    ]);
    expect(does).not.toHaveBeenCalled();
  }
});

test('a call that has settled no longer listens to its signal', async () => {
  const { signal } = new AbortController();
  const remove = jest.spyOn(signal, 'removeEventListener');
  await watch(of({ resolves: 1, delay: 1 })(signal))(1);
  expect(remove).toHaveBeenCalledWith('abort', expect.any(Function));
});

test('it waits on real timers too', async () => {
  jest.useRealTimers();
  const order = [];
  await Promise.all([
    of({ does: () => order.push('rule'), delay: 1 })(),
    Promise.resolve().then(() => order.push('microtask')),
  ]);
  expect(order).toEqual(['microtask', 'rule']);
});

test("returnsThis gives the call's this, and both show in explainRules", () => {
  const builder = { where: of({ returnsThis: true }) };
  expect(builder.where().where()).toBe(builder);
  expect(builder.where.explainRules().text).toContain('2 calls, returnsThis');
  expect(of({ resolves: 1, delay: 5 }).explainRules().text).toContain('0 calls, delay: 5');
});

test('a misuse names the rule and the remedy', () => {
  const messages = [
    { resolves: 1, delay: -1 },
    { resolves: 1, delay: '5' },
    { resolves: 1, delay: NaN },
    { resolves: 1, delay: 2 ** 31 },
    { response: 1, delay: 5 },
    { delay: 5 },
    { sequence: [{}], delay: 5 },
    { sequence: [{ throws: 1, delay: 5 }] },
    { returnsThis: false },
    { until: '' },
    { after: 'a', until: 'a' },
  ].map((rule) => {
    try {
      return of(rule);
    } catch (error) {
      return String(error);
    }
  });
  expect(messages.join('\n')).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 0: delay must be a number of milliseconds from 0 to 2147483647, but is -1. For a call that never settles, write delay: Infinity.
   TypeError: Invalid rule 0: delay must be a number of milliseconds from 0 to 2147483647, but is '5'. For a call that never settles, write delay: Infinity.
   TypeError: Invalid rule 0: delay must be a number of milliseconds from 0 to 2147483647, but is NaN. For a call that never settles, write delay: Infinity.
   TypeError: Invalid rule 0: delay must be a number of milliseconds from 0 to 2147483647, but is 2147483648. For a call that never settles, write delay: Infinity.
   TypeError: Invalid rule 0: delay cannot go with response. Use resolves, rejects, yieldsAsync or does, which can answer later.
   TypeError: Invalid rule 0: delay cannot go with no outcome. Use resolves, rejects, yieldsAsync or does, which can answer later.
   TypeError: Invalid rule 0: delay cannot go with sequence. Put it in each step that should wait.
   TypeError: Invalid rule 0: delay cannot go with throws. Use resolves, rejects, yieldsAsync or does, which can answer later.
   TypeError: Invalid rule 0: returnsThis must be true, but is false. Otherwise leave it out.
   TypeError: Invalid rule 0: until must be a rule's name, but is ''. Write until: 'open'.
   TypeError: Invalid rule 0: after and until have the same name, so it can never hold. Give until the name of the rule that ends the state."
  `);
});

test('a mock that answers every property is not asked for a signal', async () => {
  const asked = [];
  const service = new Proxy({}, { get: (_target, key) => (asked.push(key), () => {}) });
  expect(await watch(of({ resolves: 1, delay: 5 })(service))(5)).toEqual({ value: 1 });
  expect(asked).not.toContain('signal');
});

test("an async does settles without a turn of the timers that a library's Promise waits for", async () => {
  const Native = Promise;
  class Timed extends Native {
    static resolve(value) {
      return new Native((resolve) => setTimeout(resolve, 1, value));
    }
  }
  const results = [];
  globalThis.Promise = Timed;
  try {
    of({ does: async () => 1, delay: 10 })().then((value) => results.push(value));
    jest.advanceTimersByTime(10);
  } finally {
    globalThis.Promise = Native;
  }
  for (let turn = 0; turn < 5; turn++) await undefined;
  expect(results).toEqual([1]);
});
