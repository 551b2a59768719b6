// Wraps the user's hooks, to tell their code from a test's body. Hooks of our own
// would cost each test a timer and two messages to the main process.
import type { AnyFunction } from '@resolve-with/core';
import type { Suite, Test } from './tasks';

export type HookPart = 'set-up' | 'teardown' | 'fixture teardown';

/** The test or block that a hook runs for. */
export interface HookOwner {
  /** Returns the function to call at the hook's end. */
  startHook(part: HookPart): () => void;
  /** Runs `work` in the owner's async context. */
  run(work: () => unknown): unknown;
  /** Hears of the error of a function that sets up and tears down. */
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

/** For a function that sets up, awaits `use`, and tears down. */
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
      // A function that did not await `use` has returned by now, and has no teardown.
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
      // Vitest keeps a hook's timeout on the function.
      list[at] = Object.assign((...args: unknown[]) => wrapper(hook, args), hook);
    });
  for (const span of ['All', 'Each'] as const) {
    const ownerIn = (context: unknown): HookOwner =>
      span === 'All' ? owners.ofBlock(suite) : owners.ofTest((context as { task: Test }).task);
    wrap(`before${span}`, async (hook, args) => {
      const owner = ownerIn(args[0]);
      const result = await runHook(owner, 'set-up', (): unknown => hook(...args));
      if (typeof result !== 'function') return undefined;
      // Vitest calls a returned function to clean up. But `resolveWith` and `mockReset` return the
      // mock, and a call of a mock with rules would count as a call by the code under test.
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
