// Every use of what Vitest does not document. Those that we cannot do without are checked.
import { type AnyFunction, isObject, type JestEquality } from '@resolve-with/core';
import { asAsyncLoad, type Colours } from '@resolve-with/lifecycle';
import type * as Vitest from 'vitest';

export type Api = typeof Vitest;

export function incompatible(name: string): Error {
  return new Error(
    `jest-environment-resolve-with does not work with this Vitest, which has no ${name}. ` +
      'It supports Vitest 4.1 and 5: install one of those, or update this package.',
  );
}

/** `path` leads from `holder` to the member, with dots. */
function member(holder: unknown, path: string): unknown {
  const found = path.split('.').reduce((it, key) => (isObject(it) ? it[key] : undefined), holder);
  if (found === undefined) throw incompatible(path);
  return found;
}

export function checkVersion(api: Api): void {
  for (const name of ['aroundEach', 'TestRunner.getSuiteHooks', 'TestRunner.getCurrentSuite'])
    member({ ...api }, name);
}

type Config = Pick<
  Vitest.SerializedConfig,
  'root' | 'isolate' | 'mockReset' | 'setupFiles' | 'environmentOptions'
>;

export function workerConfig(): Config {
  return member(globalThis, '__vitest_worker__.config') as Config;
}

export function providedContext(): Record<string, unknown> {
  return member(globalThis, '__vitest_worker__.providedContext') as Record<string, unknown>;
}

export function runningFile(): string {
  return member(globalThis, '__vitest_worker__.filepath') as string;
}

/** Runs `callback` after the test's own `onTestFinished` callbacks. That function costs a stack and a timer. */
export function afterOnTestFinished(test: Vitest.RunnerTestCase, callback: () => void): void {
  ((test as { onFinished?: AnyFunction[] }).onFinished ??= []).unshift(callback);
}

/** `pending` is set by the test's `skip()`, even if the test catches what that throws. */
type Result = Vitest.RunnerTaskResult & { pending?: boolean };

export function hasSkippedItself(test: Vitest.RunnerTestCase): boolean {
  const result: Result | undefined = test.result;
  return result?.state === 'skip' || result?.pending === true;
}

/**
 * Calls `end` after the last fixture of the running attempt is torn down, and before Vitest decides on a
 * retry or on `test.fails`. No hook runs there, but it is the one place where Vitest reads `result.pending`.
 */
export function afterAttempt(
  test: Vitest.RunnerTestCase,
  isUserCodeRunning: () => boolean,
  end: () => void,
): void {
  const result = member(test, 'result') as Result;
  let { pending } = result;
  Object.defineProperty(result, 'pending', {
    configurable: true,
    enumerable: false,
    set: (value: boolean) => (pending = value),
    get() {
      if (isUserCodeRunning()) return pending;
      delete result.pending;
      if (pending !== undefined) result.pending = pending;
      end();
      return pending;
    },
  });
}

interface SoftAssertion {
  withTest(test: Vitest.RunnerTestCase): this;
  withContext(flags: { soft: true }): this;
  toEqual(expected: unknown): void;
}

/**
 * Fails the test where nothing would catch a throw. A soft assertion records what it throws, in the
 * form that Vitest reports. `expect.soft` itself would count as an assertion of some running test.
 */
export function recordError(api: Api, test: Vitest.RunnerTestCase, error: Error): void {
  const assertion = api.chai.expect(0) as unknown as SoftAssertion;
  const asymmetricMatch = (): never => {
    throw error;
  };
  assertion.withTest(test).withContext({ soft: true }).toEqual({ asymmetricMatch });
}

/** Each link of a chain, such as `test.concurrent`, copies its methods from this function. */
export function chainSourceOf(test: object): object {
  return member({ test }, 'test.fn') as object;
}

/** The properties that spare an around hook its timers, from one of these that has a timeout of 0. */
export function noTimeoutSettings(aroundHooks: readonly AnyFunction[]): object {
  const settings = aroundHooks.map((hook) => Object.assign<object, object>({}, hook));
  return settings.find((it) => Reflect.ownKeys(it).some((key) => Reflect.get(it, key) === 0)) ?? {};
}

interface MatcherContext extends Pick<JestEquality, 'equals'> {
  readonly utils: Record<'EXPECTED_COLOR' | 'RECEIVED_COLOR' | 'BOLD_WEIGHT', Colours['bold']> &
    Pick<JestEquality, 'iterableEquality'> & {
      diff(expected: string, received: string): string | undefined;
    };
}

/** What `expect.extend` gives a matcher as `this`. To make a matcher for it would show in `expect`. */
export function matcherContextOf(api: Api): MatcherContext {
  const matcher: unknown = api.expect.anything();
  return (member(matcher, 'getMatcherContext') as () => MatcherContext).call(matcher);
}

/** What Vitest says of an automock that it makes. */
interface AutomockOptions {
  readonly originalImplementation?: AnyFunction;
  readonly prototypeMembers?: readonly PropertyKey[];
}

export interface AutomockListener {
  created(mock: Vitest.Mock, original: AnyFunction | undefined): void;
  /** Vitest has given `instance` a mock of its own for each of the class's methods. */
  constructed(Class: Vitest.Mock, instance: object, methods: readonly PropertyKey[]): void;
}

/** Tells `listener` the value of the call that is running, just as Vitest records it. */
function onResult(mock: Vitest.Mock, listener: (value: unknown) => void): void {
  const result = mock.mock.results.findLast(({ type }) => type === 'incomplete') ?? {};
  const set = (value: unknown): void => {
    Object.defineProperty(result, 'value', { value, writable: true });
    listener(value);
  };
  Object.defineProperty(result, 'value', { set, configurable: true });
}

/** Vitest reads `mock.mock.invocationCallOrder` at each call, and replaces that list to clear the mock. */
export function onNextUseOfRecord(mock: Vitest.Mock, listener: () => void): void {
  const record = mock.mock;
  const orders = record.invocationCallOrder;
  const use = (value: number[]): number[] => {
    Reflect.defineProperty(record, 'invocationCallOrder', { value, writable: true });
    listener();
    return value;
  };
  Reflect.defineProperty(record, 'invocationCallOrder', { get: () => use(orders), set: use });
}

/** At each call, Vitest reads `mock.mock.settledResults` just after it has added to `results`. */
export function onEachCall(mock: Vitest.Mock, listener: () => void): void {
  let { settledResults } = mock.mock;
  Reflect.defineProperty(mock.mock, 'settledResults', {
    get() {
      listener();
      return settledResults;
    },
    set: (value: typeof settledResults) => (settledResults = value),
  });
}

/** Whether Vitest calls `then` on a promise that a mock returns, to fill in `settledResults`. */
export function isFollowedByVitest(promise: unknown): boolean {
  return promise instanceof Promise;
}

const watched = new WeakSet<object>();

/**
 * Automocks are made by `spyModule.createMockInstance`. The methods of their instances are made in
 * a loop over `prototypeMembers`, which is the only step of a `new` that we can hear of.
 */
export function watchAutomocks(listener: AutomockListener): void {
  const create = member(globalThis, '__vitest_mocker__.spyModule.createMockInstance') as (
    options: AutomockOptions,
  ) => Vitest.Mock;
  if (watched.has(create)) return;
  function createMockInstance(options: AutomockOptions = {}): Vitest.Mock {
    const methods = options.prototypeMembers;
    if (!methods && Object.keys(options).length > 0) throw incompatible('prototypeMembers');
    const prototypeMembers = Object.assign([...(methods ?? [])], {
      [Symbol.iterator]() {
        onResult(mock, (it) => isObject(it) && listener.constructed(mock, it, methods ?? []));
        return (methods ?? []).values();
      },
    });
    const mock = create(methods?.length ? { ...options, prototypeMembers } : options);
    listener.created(mock, options.originalImplementation);
    return mock;
  }
  watched.add(createMockInstance);
  const mocker = member(globalThis, '__vitest_mocker__') as { spyModule: object };
  mocker.spyModule = { ...mocker.spyModule, createMockInstance };
}

/** Each module and each factory of `vi.mock` loads through `moduleRunner.cachedRequest`. */
export function watchLoads(onImport: (file: string) => void): void {
  const { experimental } = workerConfig() as { experimental?: { viteModuleRunner?: boolean } };
  if (experimental?.viteModuleRunner === false) return;
  const request = member(globalThis, '__vitest_mocker__.moduleRunner.cachedRequest') as AnyFunction;
  if (watched.has(request)) return;
  const cachedRequest = asAsyncLoad(request, ([, module]) => {
    const { file } = module as { file?: string | null };
    if (file) onImport(file);
    return file ?? undefined;
  });
  watched.add(cachedRequest);
  Object.assign(member(globalThis, '__vitest_mocker__.moduleRunner') as object, { cachedRequest });
}
