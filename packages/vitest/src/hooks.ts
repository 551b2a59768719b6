// Wraps the user's hooks and fixtures, to tell their code from a test's body. Hooks of our own
// would cost each test a timer and two messages to the main process.
import type { AnyFunction } from '@resolve-with/core';
import type { Api } from './private-members';
import type { Suite, Test } from './tasks';

/** The test or block that a hook runs for. */
export interface HookOwner {
  /** Returns the function to call at the hook's end. */
  startHook(isTearDown: boolean): () => void;
  /** Runs `work` in the owner's async context. */
  run(work: () => unknown): unknown;
}

interface Context {
  readonly task?: Test;
}

export interface HookOwners {
  ofBlock(suite: Suite): HookOwner;
  /** Without a test, it is for a fixture of the file or the worker. */
  ofTest(test: Test | undefined): HookOwner;
  hasRules(value: unknown): boolean;
}

async function runHook(
  owner: HookOwner,
  isTearDown: boolean,
  work: () => unknown,
): Promise<unknown> {
  const finish = owner.startHook(isTearDown);
  try {
    return await owner.run(work);
  } finally {
    finish();
  }
}

/** For a function that sets up, awaits `use`, and tears down. */
async function runAround(
  owner: HookOwner,
  use: AnyFunction,
  work: (use: AnyFunction) => unknown,
): Promise<unknown> {
  let finish = owner.startHook(false);
  const useOutsideHook = async (...args: unknown[]): Promise<unknown> => {
    finish();
    try {
      return (await use(...args)) as unknown;
    } finally {
      finish = owner.startHook(true);
    }
  };
  try {
    return await owner.run(() => work(useOutsideHook));
  } finally {
    finish();
  }
}

type HookName = `${'before' | 'after' | 'around'}${'All' | 'Each'}`;
export type Hooks = Record<HookName, AnyFunction[]>;

export function wrapHooks(hooks: Hooks, suite: Suite, owners: HookOwners): void {
  const wrap = (name: HookName, wrapper: (hook: AnyFunction, args: unknown[]) => unknown): void =>
    hooks[name].forEach((hook, at, list) => {
      // Vitest keeps a hook's timeout on the function.
      list[at] = Object.assign((...args: unknown[]) => wrapper(hook, args), hook);
    });
  for (const span of ['All', 'Each'] as const) {
    const ownerIn = (context: unknown): HookOwner =>
      span === 'All' ? owners.ofBlock(suite) : owners.ofTest((context as Context).task);
    wrap(`before${span}`, async (hook, args) => {
      const owner = ownerIn(args[0]);
      const result = await runHook(owner, false, (): unknown => hook(...args));
      // Vitest calls a returned function to clean up. But `resolveWith` returns the mock.
      if (typeof result !== 'function' || owners.hasRules(result)) return undefined;
      return () => runHook(owner, true, result as AnyFunction);
    });
    wrap(`after${span}`, (hook, args) =>
      runHook(ownerIn(args[0]), true, (): unknown => hook(...args)),
    );
    wrap(`around${span}`, (hook, [use, ...args]) =>
      runAround(ownerIn(args[0]), use as AnyFunction, (it): unknown => hook(it, ...args)),
    );
  }
}

const watchedTests = new WeakSet<object>();

/** Wraps the fixtures that `test.extend` and `test.override` get from now on. */
export function watchFixtures(test: Api['test'], owners: () => HookOwners): void {
  if (watchedTests.has(test)) return;
  watchedTests.add(test);

  function wrap(fixture: unknown): unknown {
    if (typeof fixture !== 'function' || '_isMockFunction' in fixture) return fixture;
    const run = (context: Context, second: unknown): unknown => {
      const owner = owners().ofTest(context.task);
      const call = (it: unknown): unknown => (fixture as AnyFunction)(context, it);
      // In `extend(name, fixture)`, the fixture has no `use`, and returns its value.
      return typeof second === 'function'
        ? runAround(owner, second as AnyFunction, call)
        : runHook(owner, false, () => call(second));
    };
    // Vitest reads a fixture's source to find those that it needs.
    return Object.assign(run, fixture, { toString: () => fixture.toString() });
  }

  /** A fixture, or a pair of a fixture and its options. Any other array is a value. */
  function wrapEntry(entry: unknown): unknown {
    if (!Array.isArray(entry)) return wrap(entry);
    const hasOptions = ['auto', 'injected', 'scope'].some((key) => key in Object(entry[1]));
    return hasOptions ? entry.with(0, wrap(entry[0])) : entry;
  }

  for (const name of ['extend', 'override', 'scoped']) {
    const original = Reflect.get(test, name) as AnyFunction | undefined;
    if (!original) continue;
    Reflect.set(test, name, function (this: unknown, first: string | object, ...rest: unknown[]) {
      const args =
        typeof first === 'string'
          ? [first, ...rest.map(wrap)]
          : [Object.fromEntries(Object.entries(first).map(([key, it]) => [key, wrapEntry(it)]))];
      const extended = original.apply(this, args) as Api['test'] | undefined;
      if (extended) watchFixtures(extended, owners);
      return extended;
    });
  }
}
