// Generates right async tests, and for each of them the same test with one `await` left out.
const { randomFrom } = require('./random');

/** Each makes a mock named `m`, which returns a promise. */
const MOCKS = {
  mockResolvedValue: 'const m = runner.fn().mockResolvedValue(1);',
  'an async implementation': 'const m = runner.fn(async () => { await null; await null; });',
  'a rule': 'const m = runner.fn().resolveWith([{ resolves: 1 }]);',
  'a rule with a delay': 'const m = runner.fn().resolveWith([{ resolves: 1, delay: 50 }]);',
  'a default': 'const m = runner.fn().resolveWith([], Promise.resolve(1));',
  'a resolver':
    'const m = runner.fn(createResponseResolver({ resolverRules: [{ resolves: 1 }] }));',
  'a training': 'const m = runner.fn(); when(m).mockResolvedValue(1);',
  'a spy': `const real = { async m() { await 1; await foreignPromise(); } };
    const m = runner.spyOn(real, 'm');`,
  'a promise of another realm': 'const m = runner.fn(foreignPromise);',
  'a mock that returns the promise of another': `const inner = runner.fn().mockResolvedValue(1);
    const m = runner.fn(() => inner());`,
  'a mock that awaits another': `const inner = runner.fn().mockResolvedValue(1);
    const m = runner.fn(async () => { await inner(); });`,
  'a mock that all tests share': 'const m = shared;',
};

/**
 * The ways to wait for `CALL`. Without the `AWAIT`, the test must fail from the level that is given.
 * After a way with `hidesEarlierCalls`, we cannot tell which of the earlier promises were awaited.
 */
const WAYS = [
  { level: true, code: 'AWAIT CALL;' },
  { level: true, code: 'const saved = CALL; await null; AWAIT saved;' },
  { level: true, code: 'await (async () => { AWAIT CALL; })();' },
  { level: true, code: 'for await (const row of [1]) AWAIT CALL;' },
  { level: true, code: 'for await (const row of rows()) AWAIT CALL;' },
  { level: true, code: 'for AWAIT (const row of [CALL, CALL]);', hidesEarlierCalls: true },
  { level: true, code: 'await Promise.all([1, 2].map(async () => { AWAIT CALL; }));' },
  { level: 'deep', code: 'AWAIT Promise.all([CALL, CALL]);' },
  { level: 'deep', code: 'AWAIT Promise.race([CALL, CALL]);' },
  { level: 'deep', code: 'AWAIT Promise.any([CALL]);' },
  { level: 'deep', code: 'AWAIT (async () => CALL)();' },
  {
    level: 'deep',
    code: 'AWAIT (async () => { await CALL; await null; await rows().next(); })();',
  },
  { level: 'deep', code: 'AWAIT (async () => { await null; await CALL; })();' },
  { level: 'deep', code: 'AWAIT (async () => { await (async () => CALL)(); })();' },
  { level: 'deep', code: 'await (async () => { AWAIT (async () => { await CALL; })(); })();' },
  { level: 'deep', code: 'AWAIT (async () => { await CALL.then(String); })();' },
  { level: 'deep', code: 'AWAIT Promise.all([1, 2].map(async () => { await CALL; }));' },
  { code: 'await Promise.allSettled([CALL, CALL]);' },
  { code: 'void Promise.allSettled([CALL]);' },
  { code: 'await expect(CALL).resolves.not.toBe(0);' },
  { code: 'await CALL.finally(() => {});' },
  { code: 'CALL.catch(() => {});' },
  { code: '(async () => { await CALL; })().catch(() => {});' },
  { code: '(async () => { await CALL.catch(() => {}); })();' },
  { code: 'await Promise.resolve().then(() => CALL);' },
  { code: 'await new Promise((resolve) => resolve(CALL));' },
  { code: 'await new Promise((resolve) => CALL.then(resolve));' },
  { code: 'await new Promise(async (resolve) => resolve(await CALL));' },
  { code: 'await new Promise(async (resolve) => { await CALL; resolve(Promise.resolve()); });' },
  { code: 'let open; new Promise((resolve) => (open = resolve)); await CALL; open();' },
  { code: 'let open; new Promise((resolve) => (open = resolve)); await CALL.then(() => open());' },
  { code: 'await CALL; (async () => { await null; })();' },
  { code: 'await inQueue(() => CALL);' },
  { code: 'for await (const row of (async function* () { yield CALL; await CALL; })());' },
  { code: 'for await (const row of (function* () { yield CALL; })());', hidesEarlierCalls: true },
  { code: 'await new Promise((resolve) => callbackify(() => CALL)(resolve));' },
  { code: 'await foreignThen.call(CALL, () => {});', hidesEarlierCalls: true },
  { code: 'await Array.fromAsync?.({ length: 2 }, () => CALL);' },
  { code: 'await Array.fromAsync?.([CALL]);', hidesEarlierCalls: true },
  { code: 'await disposeOf(() => CALL, () => CALL);' },
];

const HELPERS = `
const foreignPromise = () => runInContext('Promise.resolve(1)', foreignRealm);
const foreignRealm = createContext();
const foreignThen = runInContext('Promise.prototype.then', foreignRealm);
const shared = runner.fn(async () => 1).mockName('m');
const { setImmediate: realImmediate } = globalThis;
const nextTurn = () => new Promise((resolve) => realImmediate(resolve));
async function* rows() { yield 1; }
function inQueue(task) {
  return new Promise((resolve) => {
    Promise.resolve().then(() => void (async () => {
      const result = (async () => task())();
      resolve(result);
      await result;
    })());
  });
}
async function disposeOf(...callbacks) {
  if (!globalThis.AsyncDisposableStack) return;
  const stack = new AsyncDisposableStack();
  callbacks.forEach((it) => stack.defer(it));
  await stack.disposeAsync();
}
const attempts = new Map();
const isFirstAttempt = (key) => attempts.set(key, !attempts.has(key)).get(key);
`;

const IMPORTS = [
  ['{ callbackify }', 'node:util'],
  ['{ createContext, runInContext }', 'node:vm'],
  ['{ createResponseResolver }', 'jest-environment-resolve-with/core'],
  ['{ when }', 'jest-environment-resolve-with/when'],
];

/** How the tests of one file run. */
const SETTINGS = ['one at a time', 'fake timers', 'concurrent', 'retried'];

function stepsOf(random, setting) {
  const pick = (list) => list[random(list.length)];
  // A hidden wait in one concurrent test would hide the promises of the others as well.
  const ways = WAYS.filter((it) => setting !== 'concurrent' || !it.hidesEarlierCalls);
  const mocks = Object.keys(MOCKS).filter(
    (it) => setting === 'fake timers' || !it.includes('delay'),
  );
  const steps = Array.from({ length: random(4) }, () => ({ way: pick(ways), mock: pick(mocks) }));
  const firstPlace = steps.findLastIndex(({ way }) => way.hidesEarlierCalls) + 1;
  const droppable = { way: pick(ways.filter((it) => it.level)), mock: pick(mocks) };
  steps.splice(firstPlace + random(steps.length - firstPlace + 1), 0, droppable);
  return { steps, droppable };
}

function sourceOfTest(title, steps, dropped, setting, runner) {
  const lines = steps.map((step, at) => {
    const code = step.way.code
      .replaceAll('CALL', `m('step ${at}')`)
      .replace('AWAIT', step === dropped ? '' : 'await');
    return `{ ${MOCKS[step.mock]}\n    ${code} }`;
  });
  let body = `${lines.join('\n  ')}\n  await nextTurn();`;
  if (setting === 'fake timers')
    body = `runner.useFakeTimers({ doNotFake: ['nextTick'] });
  let isOver = false;
  const steps = (async () => { ${body} })().finally(() => (isOver = true));
  while (!isOver || runner.getTimerCount() > 0) await runner.advanceTimersByTimeAsync(50);
  await steps;
  runner.useRealTimers();`;
  if (setting === 'retried')
    body = `if (isFirstAttempt(${JSON.stringify(title)})) return void shared('first attempt');\n  ${body}`;
  const options = setting === 'retried' && runner === 'vi' ? '{ retry: 1 }, ' : '';
  const test = setting === 'concurrent' ? 'test.concurrent' : 'test';
  return `${test}(${JSON.stringify(title)}, ${options}async () => {\n  ${body}\n});`;
}

/** A title that ends in `✗ pattern` says that the test must fail with such a report. */
function testsOf(seed, setting, level, runner) {
  const { steps, droppable } = stepsOf(randomFrom(seed), setting);
  const isCaught = level === 'deep' || droppable.way.level === true;
  const otherStep = `step [^${steps.indexOf(droppable)}]`;
  const finding = `(?:m|shared)\\('step ${steps.indexOf(droppable)}'\\) [^\\n]*nothing awaited`;
  const verdict = isCaught ? ` ✗ ^(?!.*${otherStep}'\\)[^\\n]*nothing awaited).*${finding}` : '';
  return [
    sourceOfTest(`program ${seed}`, steps, undefined, setting, runner),
    sourceOfTest(`program ${seed} without an await${verdict}`, steps, droppable, setting, runner),
  ];
}

/** Test files by name, for `runner` ('jest' or 'vi'), and the `level` of failOnUnawaited. */
function asyncPrograms({ runner, level, firstSeed, count }) {
  const imports = IMPORTS.map(([names, from]) =>
    runner === 'vi' ? `import ${names} from '${from}';` : `const ${names} = require('${from}');`,
  );
  if (runner === 'vi') imports.push("import { expect, test, vi } from 'vitest';");
  const files = SETTINGS.map((setting, at) => {
    const seeds = Array.from({ length: count }, (_, index) => firstSeed + at * count + index);
    const source = [
      ...imports,
      `const runner = ${runner};`,
      setting === 'retried' && runner === 'jest' ? 'jest.retryTimes(1);' : '',
      HELPERS,
      ...seeds.flatMap((seed) => testsOf(seed, setting, level, runner)),
    ];
    return [`${setting.replaceAll(' ', '-')}.test.js`, source.join('\n')];
  });
  return Object.fromEntries(files);
}

module.exports = { asyncPrograms };
