// Wraps the user's hooks, so that we can tell whether the running code is a hook or the test's own
// function. We avoid adding `beforeEach` and `afterEach` hooks of our own, because they would cost
// each test a timer and two messages to Vitest's main process.
import type { AnyFunction } from '@resolve-with/core';
import type { Suite, Test } from './tasks';

export type HookPart = 'set-up' | 'teardown' | 'fixture teardown';

/** The test or block that a hook runs for. */
export interface HookOwner {
  /** Records that a hook has started. Call the returned function when the hook ends. */
  startHook(part: HookPart): () => void;
  /**
   * Runs `work` so that it, and any async work that it starts, counts as this test's or block's
   * code.
   */
  run(work: () => unknown): unknown;
  /** Called with the error that an around hook, such as `aroundAll`, or a fixture has thrown. */
  noteThrown?(error: unknown): void;
}

export interface HookOwners {
  ofBlock(suite: Suite): HookOwner;
  ofTest(test: Test): HookOwner;
  ofSharedFixture(scope: 'file' | 'worker'): HookOwner;
  hasRules(value: unknown): boolean;
}

export async function runHook(
  owner: HookOwner,
  part: HookPart,
  work: () => unknown,
): Promise<unknown> {
  const finish = owner.startHook(part);
  try {
    return await owner.run(work);
  } finally {
    finish();
  }
}

/**
 * Runs an around hook or a fixture, which sets something up, awaits `use()`, and then tears down.
 * The parts before and after `use()` count as hooks. The tests that run during `use()` do not.
 */
export async function runAround(
  owner: HookOwner,
  tearDown: HookPart,
  use: AnyFunction,
  work: (use: AnyFunction) => unknown,
): Promise<unknown> {
  let finish: (() => void) | undefined = owner.startHook('set-up');
  let isOver = false;
  const finishPart = (): void => {
    finish?.();
    finish = undefined;
  };
  const useOutsideHook = async (...args: unknown[]): Promise<unknown> => {
    finishPart();
    try {
      return (await use(...args)) as unknown;
    } finally {
      // If the hook or fixture did not await `use()`, it has already returned, and no teardown
      // follows.
      if (!isOver) finish ??= owner.startHook(tearDown);
    }
  };
  try {
    return await owner.run(() => work(useOutsideHook));
  } catch (error) {
    owner.noteThrown?.(error);
    throw error;
  } finally {
    isOver = true;
    finishPart();
  }
}

type HookName = `${'before' | 'after' | 'around'}${'All' | 'Each'}`;
export type Hooks = Record<HookName, AnyFunction[]>;

export function wrapHooks(hooks: Hooks, suite: Suite, owners: HookOwners): void {
  const wrap = (name: HookName, wrapper: (hook: AnyFunction, args: unknown[]) => unknown): void =>
    hooks[name].forEach((hook, at, list) => {
      // Vitest stores a hook's timeout as a property of the function, so we copy the properties.
      list[at] = Object.assign((...args: unknown[]) => wrapper(hook, args), hook);
    });
  for (const span of ['All', 'Each'] as const) {
    const ownerIn = (context: unknown): HookOwner =>
      span === 'All' ? owners.ofBlock(suite) : owners.ofTest((context as { task: Test }).task);
    wrap(`before${span}`, async (hook, args) => {
      const owner = ownerIn(args[0]);
      const result = await runHook(owner, 'set-up', (): unknown => hook(...args));
      if (typeof result !== 'function') return undefined;
      // Vitest treats a function returned from `beforeEach` or `beforeAll` as a clean-up, and calls
      // it. But `resolveWith` and `mockReset` return the mock, so a hook can return one by
      // accident. We skip the call if the mock has rules, as it would count as a call by the code
      // under test.
      return () =>
        owners.hasRules(result) ? undefined : runHook(owner, 'teardown', result as AnyFunction);
    });
    wrap(`after${span}`, (hook, args) =>
      runHook(ownerIn(args[0]), 'teardown', (): unknown => hook(...args)),
    );
    wrap(`around${span}`, (hook, [use, ...args]) =>
      runAround(ownerIn(args[0]), 'teardown', use as AnyFunction, (it): unknown =>
        hook(it, ...args),
      ),
    );
  }
}
