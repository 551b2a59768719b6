import { createResponseResolver } from '../public';

function errorOf(config) {
  try {
    createResponseResolver(config);
  } catch (error) {
    expect(error.stack).toContain(`${error.name}: ${error.message}\n    at `);
    return `${error.constructor.name}: ${error.message}`;
  }
  return 'accepted';
}

const report = (rules) => rules.map((rule) => errorOf({ resolverRules: [{}, rule] })).join('\n');

test('a config or a list that is not one', () => {
  const configs = [
    undefined,
    [],
    { rules: [] },
    { default: 1 },
    { defaultRespons: 1 },
    { other: 1 },
    { resolverRules: null },
    { resolverRules: { id: 1 } },
    { resolverRules: new Array(1_000_001) },
    { resolverRules: new Array(1_000_000) },
  ];
  expect(configs.map(errorOf).join('\n')).toMatchInlineSnapshot(`
   "TypeError: The config must be a plain object, but is undefined. Write createResponseResolver({ resolverRules: [rule], defaultResponse: value }).
   TypeError: The config must be a plain object, but is []. Write createResponseResolver({ resolverRules: [rule], defaultResponse: value }).
   TypeError: The config has the unknown key 'rules'. Did you mean 'resolverRules'?
   TypeError: The config has the unknown key 'default'. Did you mean 'defaultResponse'?
   TypeError: The config has the unknown key 'defaultRespons'. Did you mean 'defaultResponse'?
   TypeError: The config has the unknown key 'other'. The keys are resolverRules, defaultResponse.
   TypeError: The rules must be an array, but are null. Write [{ args: ['id'], response: value }], or for one answer to every call use mockResolvedValue or mockReturnValue.
   TypeError: The rules must be an array, but are { id: 1 }. Write [{ args: ['id'], response: value }], or for one answer to every call use mockResolvedValue or mockReturnValue.
   RangeError: A list takes at most 1,000,000 rules, but this one has 1000001. Look the answer up in one rule instead: { does: (key) => table.get(key) }.
   TypeError: Invalid rule 0: it must be a plain object, but is undefined. Write { args: ['id'], response: value }."
  `);
});

test('a rule that is not a plain object', () => {
  expect(report([null, 'id', [1], () => 1, new Map(), expect.any(Number)])).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 1: it must be a plain object, but is null. Write { args: ['id'], response: value }.
   TypeError: Invalid rule 1: it must be a plain object, but is 'id'. Write { args: ['id'], response: value }.
   TypeError: Invalid rule 1: it must be a plain object, but is [ 1 ]. Write { args: ['id'], response: value }.
   TypeError: Invalid rule 1: it must be a plain object, but is [Function (anonymous)]. Write { args: ['id'], response: value }.
   TypeError: Invalid rule 1: it must be a plain object, but is Map(0) {}. Write { args: ['id'], response: value }.
   TypeError: Invalid rule 1: it must be a plain object, but is Any<Number>. Write { args: ['id'], response: value }."
  `);
});

test('an unknown key', () => {
  const keys = ['matcher', 'arg', 'Times', 'expectedCalls', 'zzz', '__proto__'];
  expect(report(keys.map((key) => ({ [key]: 1 })))).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 1: it has the unknown key 'matcher'. Did you mean 'matchers'?
   TypeError: Invalid rule 1: it has the unknown key 'arg'. Did you mean 'args'?
   TypeError: Invalid rule 1: it has the unknown key 'Times'. Did you mean 'times'?
   TypeError: Invalid rule 1: it has the unknown key 'expectedCalls'. Did you mean 'expectCalls'?
   TypeError: Invalid rule 1: it has the unknown key 'zzz'. The keys are args, ignoreExtraArgs, after, until, matchers, response, resolves, rejects, throws, does, yields, yieldsAsync, callThrough, returnsThis, sequence, delay, times, expectCalls, name, fireAndForget.
   TypeError: Invalid rule 1: it has the unknown key '__proto__'. The keys are args, ignoreExtraArgs, after, until, matchers, response, resolves, rejects, throws, does, yields, yieldsAsync, callThrough, returnsThis, sequence, delay, times, expectCalls, name, fireAndForget."
  `);
});

test.each([
  ['response', ['return', 'returns', 'returnValue', 'result', 'value']],
  ['throws', ['error']],
  ['does', ['implementation', 'callsFake']],
  ['args', ['arguments', 'calledWith', 'params', 'when']],
  ['times', ['once']],
  ['returnsThis', ['returnThis']],
  ['delay', ['timeout', 'wait']],
])("other tools' words for %s", (ours, words) => {
  for (const word of words) expect(report([{ [word]: 1 }])).toContain(`Did you mean '${ours}'?`);
});

test('a bad condition', () => {
  expect(
    report([
      { args: 'id' },
      { args: null },
      { matchers: () => true },
      { matchers: [() => true, expect.any(String)] },
      { ignoreExtraArgs: true },
      { args: [], ignoreExtraArgs: 1 },
      { after: 1 },
      { name: '' },
    ]),
  ).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 1: args must be an array, but is 'id'. Put even a single argument in one: args: [value].
   TypeError: Invalid rule 1: args must be an array, but is null. Put even a single argument in one: args: [value].
   TypeError: Invalid rule 1: matchers must be an array, but is [Function: matchers]. Write matchers: [(id) => id > 0].
   TypeError: Invalid rule 1: matchers[1] must be a function, but is Any<String>. Values and asymmetric matchers such as expect.any() go in args.
   TypeError: Invalid rule 1: ignoreExtraArgs needs args. Add args, or leave both out to take any arguments.
   TypeError: Invalid rule 1: ignoreExtraArgs must be true or false, but is 1. Write ignoreExtraArgs: true.
   TypeError: Invalid rule 1: after must be a rule's name, but is 1. Write after: 'open'.
   TypeError: Invalid rule 1: name must be a rule's name, but is ''. Write name: 'open'."
  `);
});

test('a bad outcome', () => {
  expect(
    report([
      { response: undefined, throws: 1 },
      { does: 1 },
      { yields: 1 },
      { yieldsAsync: undefined },
      { callThrough: false },
      { sequence: {} },
      { sequence: [] },
      { sequence: [1] },
      { sequence: [{}, { sequence: [{}] }] },
      { sequence: [{ returns: 1 }] },
      { sequence: [{ args: [] }] },
      { sequence: [{ response: 1, resolves: 1 }] },
    ]),
  ).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 1: it has two outcomes, response and throws. Keep one, or take them in turn with sequence.
   TypeError: Invalid rule 1: does must be a function, but is 1. To return a value, use response.
   TypeError: Invalid rule 1: yields must be an array, but is 1. Write yields: [null, result].
   TypeError: Invalid rule 1: yieldsAsync must be an array, but is undefined. Write yieldsAsync: [null, result].
   TypeError: Invalid rule 1: callThrough must be true, but is false. Otherwise leave it out.
   TypeError: Invalid rule 1: sequence must be an array, but is {}. Write sequence: [{ rejects: error }, { resolves: value }].
   TypeError: Invalid rule 1: sequence is empty. Write sequence: [{ rejects: error }, { resolves: value }].
   TypeError: Invalid rule 1: sequence[0] must be a plain object, but is 1. Write sequence: [{ rejects: error }, { resolves: value }].
   TypeError: Invalid rule 1: sequence[1] is a sequence too. Put its steps in the outer one.
   TypeError: Invalid rule 1: sequence[0] has the unknown key 'returns'. Did you mean 'response'?
   TypeError: Invalid rule 1: sequence[0] has the unknown key 'args'. The keys are response, resolves, rejects, throws, does, yields, yieldsAsync, callThrough, returnsThis, sequence, delay.
   TypeError: Invalid rule 1: sequence[0] has two outcomes, response and resolves. Keep one, or take them in turn with sequence."
  `);
});

test('a bad count', () => {
  expect(
    report([
      ...[0, 1.5, '1', Infinity].map((times) => ({ times })),
      ...[-1, NaN, null, {}, { least: 1 }].map((expectCalls) => ({ expectCalls })),
      ...[{ min: -1 }, { max: 0.5 }, { min: 2, max: 1 }].map((expectCalls) => ({ expectCalls })),
      { times: 1, expectCalls: 2 },
      { times: 1, expectCalls: { min: 2, max: 1 } },
    ]),
  ).toMatchInlineSnapshot(`
   "TypeError: Invalid rule 1: times must be a whole number, 1 or more, but is 0. For no limit, leave it out; for no calls, use expectCalls: 0.
   TypeError: Invalid rule 1: times must be a whole number, 1 or more, but is 1.5. For no limit, leave it out; for no calls, use expectCalls: 0.
   TypeError: Invalid rule 1: times must be a whole number, 1 or more, but is '1'. For no limit, leave it out; for no calls, use expectCalls: 0.
   TypeError: Invalid rule 1: times must be a whole number, 1 or more, but is Infinity. For no limit, leave it out; for no calls, use expectCalls: 0.
   TypeError: Invalid rule 1: expectCalls must be a whole number, 0 or more, but is -1. Write expectCalls: 1 or expectCalls: { min: 1, max: 3 }.
   TypeError: Invalid rule 1: expectCalls must be a whole number, 0 or more, but is NaN. Write expectCalls: 1 or expectCalls: { min: 1, max: 3 }.
   TypeError: Invalid rule 1: expectCalls must be a plain object, but is null. Write expectCalls: 1 or expectCalls: { min: 1, max: 3 }.
   TypeError: Invalid rule 1: expectCalls has neither min nor max. Write expectCalls: 1 or expectCalls: { min: 1, max: 3 }.
   TypeError: Invalid rule 1: expectCalls has the unknown key 'least'. The keys are min, max.
   TypeError: Invalid rule 1: expectCalls.min must be a whole number, 0 or more, but is -1. For no limit, leave it out.
   TypeError: Invalid rule 1: expectCalls.max must be a whole number, 0 or more, but is 0.5. For no limit, leave it out.
   TypeError: Invalid rule 1: expectCalls can never be met: it needs 2 calls, but max is 1. Raise max, or expect fewer calls.
   TypeError: Invalid rule 1: expectCalls can never be met: it needs 2 calls, but times is 1. Raise times, or expect fewer calls.
   TypeError: Invalid rule 1: expectCalls can never be met: it needs 2 calls, but times is 1. Raise times, or expect fewer calls."
  `);
});

test('a rule without a prototype is a plain object', () => {
  expect(report([Object.create(null)])).toBe('accepted');
});

test("what a rule's own getter throws is left as it is", () => {
  const throwing = (key) =>
    Object.defineProperty({}, key, {
      enumerable: true,
      get() {
        throw new SyntaxError('mine');
      },
    });
  expect(() => createResponseResolver({ resolverRules: [throwing('args')] })).toThrow(SyntaxError);
  expect(() => createResponseResolver(throwing('resolverRules'))).toThrow(SyntaxError);
});
