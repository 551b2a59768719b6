// Holds our uses of Vitest's undocumented members and behaviour. Essential members are read through
// `member`, which throws a clear error if a version of Vitest lacks them.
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

/**
 * Reads a dotted path such as `'a.b.c'` from `holder`, and throws if this Vitest lacks the member.
 */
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

/**
 * Runs `callback` after the test's own `onTestFinished` callbacks, which Vitest runs in reverse
 * order. We add to Vitest's list directly, because `onTestFinished` would capture a stack and start
 * a timer for every test.
 */
export function afterOnTestFinished(test: Vitest.RunnerTestCase, callback: () => void): void {
  ((test as { onFinished?: AnyFunction[] }).onFinished ??= []).unshift(callback);
}

/**
 * Vitest sets `pending` when a test calls `skip()`, even if the test catches the error from
 * `skip()`.
 */
type Result = Vitest.RunnerTaskResult & { pending?: boolean };

export function hasSkippedItself(test: Vitest.RunnerTestCase): boolean {
  const result: Result | undefined = test.result;
  return result?.state === 'skip' || result?.pending === true;
}

/**
 * Calls `end` after the test's last fixture has been torn down, and before Vitest decides whether
 * to retry the test or applies `test.fails`. Vitest has no hook for that moment. But it reads
 * `result.pending` just then, so we put a getter on that property.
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
 * Adds `error` to the test's failures without throwing, for moments when Vitest would not catch a
 * throw. We run a soft assertion whose matcher throws the error, so that Vitest records it in its
 * usual form. We avoid `expect.soft`, which would count towards a running test's
 * `expect.assertions`.
 */
export function recordError(api: Api, test: Vitest.RunnerTestCase, error: Error): void {
  const assertion = api.chai.expect(0) as unknown as SoftAssertion;
  const asymmetricMatch = (): never => {
    throw error;
  };
  assertion.withTest(test).withContext({ soft: true }).toEqual({ asymmetricMatch });
}

/**
 * Returns the function from which variants such as `test.concurrent` and `test.skip` copy their
 * methods. A method that we replace there is also replaced on those variants.
 */
export function chainSourceOf(test: object): object {
  return member({ test }, 'test.fn') as object;
}

/**
 * Returns the properties that switch off the timeout of an `aroundEach` or `aroundAll` hook, so
 * that we can copy them to the hooks that we add. Vitest stores the timeout in a private property
 * of the hook's function, and starts no timer if it is 0. We do not know that property's key, so we
 * take the properties from a hook in `aroundHooks` whose timeout is 0.
 */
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

/**
 * Returns the object that a custom matcher gets as `this`, which has Vitest's `equals`, diff and
 * colours. We take it from `expect.anything()`, because a matcher that we registered for the
 * purpose would be visible to users.
 */
export function matcherContextOf(api: Api): MatcherContext {
  const matcher: unknown = api.expect.anything();
  return (member(matcher, 'getMatcherContext') as () => MatcherContext).call(matcher);
}

/** The options that Vitest passes to `createMockInstance` when it makes an automock. */
interface AutomockOptions {
  readonly originalImplementation?: AnyFunction;
  readonly prototypeMembers?: readonly PropertyKey[];
}

export interface AutomockListener {
  created(mock: Vitest.Mock, original: AnyFunction | undefined): void;
  /**
   * Called after `new Class()`, once Vitest has given the instance its own mock for each method.
   */
  constructed(Class: Vitest.Mock, instance: object, methods: readonly PropertyKey[]): void;
}

/**
 * Calls `listener` with the return value of the mock's current call, when Vitest records that
 * value.
 */
function onResult(mock: Vitest.Mock, listener: (value: unknown) => void): void {
  const result = mock.mock.results.findLast(({ type }) => type === 'incomplete') ?? {};
  const set = (value: unknown): void => {
    Object.defineProperty(result, 'value', { value, writable: true });
    listener(value);
  };
  Object.defineProperty(result, 'value', { set, configurable: true });
}

/**
 * Calls `listener` once, the next time that the mock is called or cleared. It watches
 * `mock.mock.invocationCallOrder`, which Vitest reads at each call and replaces to clear the mock.
 */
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

/**
 * Calls `listener` at the start of each call of the mock. It watches `mock.mock.settledResults`,
 * which Vitest reads just after it has added the call to `results`. Any other read of that property
 * calls `listener` too.
 */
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
 * Tells `listener` about each automock, by wrapping Vitest's `spyModule.createMockInstance`. When
 * an automocked class is constructed, Vitest loops over `prototypeMembers` to mock the instance's
 * methods. That loop is the only step that we can observe, so we give the array our own iterator.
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

/**
 * Tracks the loading of modules and of `vi.mock` factories, by wrapping
 * `moduleRunner.cachedRequest`, through which Vitest loads them all. `onImport` is called for every
 * import, even if the module is already loaded.
 */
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
