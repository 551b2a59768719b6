// Generates the steps of a program. A step has the `source` of one expression, and facts about that
// expression for corrections.js. Each function takes the choices and the program's plan.
const { createRule, sourceOfRule } = require('./rules');

function listOf(choices, plan) {
  const rules = choices.several(1, plan.maxRules ?? 4, () => createRule(choices, plan));
  const fallback = choices.oneIn(3) ? choices.newNumber() : undefined;
  return { rules, fallback, list: `[${rules.map(sourceOfRule).join(', ')}]` };
}

function declare(choices, plan) {
  const { rules, fallback, list } = listOf(choices, plan);
  return {
    rules,
    fallback,
    source: `void mock.resolveWith(${list}${fallback ? `, ${fallback}` : ''})`,
  };
}

function makeResolver(choices, plan) {
  const { rules, fallback, list } = listOf(choices, plan);
  const config = `{ resolverRules: ${list}${fallback ? `, defaultResponse: ${fallback}` : ''} }`;
  const wrap = choices.pick({ '0.1.0': [''], '0.2.0': ['jest.fn'] });
  return { rules, fallback, source: `void (mock = ${wrap}(createResponseResolver(${config})))` };
}

function call(_choices, { isClass, passed }) {
  const args = passed();
  return { call: args, source: isClass ? `new mock(${args})` : `mock.apply(service, [${args}])` };
}

/** The player attaches nothing to the promise of such a call, as in code that lacks an `await`. */
function callAndIgnore(choices, plan) {
  const step = call(choices, plan);
  const caller = `(async () => { try { await ${step.source}; } catch {} })()`;
  return { ...step, source: `void ${choices.pick([step.source, caller])}` };
}

const RESETS = [
  'mock.mockClear()',
  'mock.mockReset()',
  'mock.mockRestore()',
  'jest.resetAllMocks()',
  "mock.mockReturnValue('replaced')",
  "mock.mockReturnValueOnce('once')",
  'mock.mockImplementation()',
];

function reset({ pick }) {
  const source = pick(RESETS);
  return { reset: source, source: `void ${source}` };
}

const RESOLVER_INSPECTIONS = {
  '0.1.0': [
    'mock.verifyRules()',
    'mock.explainRules().rules.map(({ name, calls, exhausted }) => [name, calls, exhausted])',
    'mock.explainRules().unmatchedCount',
  ],
};

const MOCK_INSPECTIONS = {
  '0.1.0': [...RESOLVER_INSPECTIONS['0.1.0'], 'mock.mock.results.map(({ type }) => type)'],
  '0.2.0': ['mock.draftRules().then((draft) => typeof draft)'],
};

const inspect = ({ pick }) => ({ source: pick(MOCK_INSPECTIONS) });
const inspectResolver = ({ pick }) => ({ source: pick(RESOLVER_INSPECTIONS) });

const WAIT = { source: 'microtasks()', isAwaited: true };
const SLEEP = { source: 'sleep()', isAwaited: true };

function passTime({ pick }, { hasFakeTimers }) {
  const onFakeTimers = [
    { source: 'void jest.advanceTimersByTime(SHORT)' },
    { source: 'void jest.advanceTimersByTime(LONG)' },
    { source: 'jest.getTimerCount()' },
  ];
  const abort = { source: "controller.abort('aborted')" };
  return pick([WAIT, WAIT, abort, ...(hasFakeTimers ? onFakeTimers : [SLEEP, SLEEP])]);
}

const TRAINED_OUTCOMES = [
  ...['mockReturnValue(#)', 'mockReturnValue(#)', 'mockReturnValueOnce(#)', 'mockResolvedValue(#)'],
  ...['mockResolvedValueOnce(#)', "mockRejectedValue('text #')", "mockRejectedValueOnce('text #')"],
  ...['mockImplementation(() => #)', 'mockImplementationOnce(() => #)', 'defaultReturnValue(#)'],
  ...[
    'defaultResolvedValue(#)',
    "defaultRejectedValue('text #')",
    'defaultImplementation(() => #)',
  ],
  'mockReset()',
];

/** A training of `/when`. */
function train({ pick, several, newNumber }, { expected }) {
  const start = pick(['when(mock)', 'when(mock)', 'when(mock)', 'new WhenMock(mock)']);
  const condition = pick([
    ...Array(5).fill(`.calledWith(${expected()})`),
    `.expectCalledWith(${expected()})`,
    ".calledWith(when((first) => typeof first === 'string'))",
    '.calledWith(when.allArgs((args) => args.length === 1))',
    '',
  ]);
  const outcomes = several(1, 2, () => pick(TRAINED_OUTCOMES).replace('#', newNumber));
  return { source: `void ${start}${condition}.${outcomes.join('.')}` };
}

const endTrainings = ({ pick }) => ({
  source: pick([
    'verifyAllWhenMocksCalled()',
    'resetAllWhenMocks()',
    'when(mock).resetWhenMocks()',
  ]),
});

module.exports = {
  call,
  callAndIgnore,
  declare,
  endTrainings,
  inspect,
  inspectResolver,
  makeResolver,
  passTime,
  reset,
  SLEEP,
  train,
  WAIT,
};
