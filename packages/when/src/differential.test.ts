import fc from 'fast-check';
import * as theirs from 'jest-when';
import * as ours from './when';

// Values are made afresh for each library, since predicates and mocks get marked.
const primitives = fc.constantFrom(0, 1, 2, 'a', null, undefined, NaN);
const values = fc.oneof(
  { weight: 4, arbitrary: primitives },
  fc.record({ id: fc.constantFrom(1, 2, 3), tags: fc.array(primitives, { maxLength: 1 }) }),
);
const patterns = fc.oneof(
  {
    weight: 6,
    arbitrary: values.map((value) =>
      Object.assign(() => value, { toString: () => fc.stringify(value) }),
    ),
  },
  fc.constantFrom(
    () => expect.any(Number),
    (world) => world.catchAll,
    () => expect.objectContaining({ id: 1 }),
    (world) => world.isTruthy,
    (world) => world.isNumber,
  ),
);
const patternLists = fc.oneof(
  { weight: 9, arbitrary: fc.array(patterns, { maxLength: 2 }) },
  fc.constant([(world) => world.hasTwo]),
);
const mocks = fc.constantFrom(0, 1, 1, 1, 2);
const outcomes = fc.constantFrom(
  ...['ReturnValue', 'ResolvedValue', 'RejectedValue', 'Implementation'].flatMap((kind) => [
    `mock${kind}`,
    `mock${kind}Once`,
  ]),
  'defaultReturnValue',
  'defaultResolvedValue',
  'defaultImplementation',
  'withoutImplementation',
  'mockReset',
);
const steps = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({
      kind: fc.constant('train'),
      mock: mocks,
      start: fc.constantFrom('calledWith', 'calledWith', 'calledWith', 'expectCalledWith', 'none'),
      patterns: patternLists,
      chain: fc.array(outcomes, { minLength: 1, maxLength: 3 }),
    }),
  },
  {
    weight: 8,
    arbitrary: fc.record({
      kind: fc.constant('call'),
      mock: mocks,
      args: fc.array(values, { maxLength: 2 }),
    }),
  },
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constantFrom(
        ...['verify', 'verify', 'resetAllWhenMocks', 'resetWhenMocks'],
        ...['mockReset', 'mockReturnValueOnce', 'mockReturnValue', 'mockClear', 'mockRestore'],
        ...['clearAllMocks', 'resetAllMocks', 'restoreAllMocks'],
      ),
      mock: mocks,
    }),
  },
);

function train(library, world, step, label) {
  let link = library.when(world.mocks[step.mock]);
  let isDefault = step.start === 'none';
  if (!isDefault) link = link[step.start](...step.patterns.map((make) => make(world)));
  step.chain.forEach((method, position) => {
    const value = `${label}.${position}`;
    isDefault ||= method.startsWith('default');
    // Listed differences: jest-when rejects a default at set-up, never counts one as called, and
    // lets one replace a catch-all training.
    if (isDefault && (!world.hasDefaults || method.includes('Rejected'))) return;
    if (method === 'withoutImplementation') link = link.mockImplementationOnce();
    else link = link[method](method.includes('Impl') ? (...args) => [value, args] : value);
  });
}

async function play(library, script, hasDefaults) {
  const spy = jest.spyOn({ method: (...args) => ['original', args] }, 'method');
  const world = {
    hasDefaults,
    catchAll: hasDefaults ? expect.any(String) : expect.anything(),
    mocks: [jest.fn(), jest.fn(() => 'earlier'), spy],
    isTruthy: library.when((value) => Boolean(value)),
    isNumber: library.when((value) => typeof value === 'number'),
    hasTwo: library.when.allArgs((args) => args.length === 2),
  };
  const actions = {
    train: (_mock, step, label) => train(library, world, step, label),
    call: (mock, step) => mock(...step.args),
    verify: () => hasDefaults || world.wasReset || library.verifyAllWhenMocksCalled(),
    resetAllWhenMocks: () => library.resetAllWhenMocks(),
    resetWhenMocks: (mock) => library.when(mock).resetWhenMocks(),
    mockReset: (mock) => void mock.mockReset(),
    mockReturnValueOnce: (mock) => void mock.mockReturnValueOnce('once'),
    mockReturnValue: (mock) => void mock.mockReturnValue('override'),
    mockClear: (mock) => void mock.mockClear(),
    mockRestore: (mock) => void mock.mockRestore(),
    clearAllMocks: () => void jest.clearAllMocks(),
    restoreAllMocks: () => void jest.restoreAllMocks(),
    resetAllMocks() {
      jest.resetAllMocks();
      // A listed difference: in jest-when, the next training brings the old ones back.
      world.wasReset = true;
      for (const { __whenMock__: theirChain } of world.mocks)
        Object.assign(theirChain ?? {}, { callMocks: [], _defaultImplementation: undefined });
    },
  };
  const log = [];
  for (const [label, step] of [...script, { kind: 'verify' }].entries()) {
    try {
      const result = actions[step.kind](world.mocks[step.mock], step, label);
      log.push(
        result instanceof Promise
          ? await result.then(
              (value) => ({ resolved: value }),
              (reason) => ({ rejected: reason }),
            )
          : { returned: result },
      );
    } catch (error) {
      // The wording after the first colon is each library's own, but for the count.
      log.push({ threw: /^[^:]*(: \d+ not called)?/.exec(error.message)[0] });
    }
  }
  library.resetAllWhenMocks();
  return log;
}

test('any sequence of trainings, calls, resets and verifications ends as it does on jest-when', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(steps, { maxLength: 30, size: 'max' }),
      fc.boolean(),
      async (...run) => {
        expect(await play(ours, ...run)).toStrictEqual(await play(theirs, ...run));
      },
    ),
    { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 400) },
  );
});
