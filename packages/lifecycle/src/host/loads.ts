// Tracks whether the running code is part of a "load": the run of a module's top-level code, or of
// a mock factory. A module is loaded only once, so the rules that it declares may have to outlast
// the test that imported it. Our Jest and Vitest packages wrap the runner's loading functions with
// `asLoad` or `asAsyncLoad`. Stack traces could not tell us about loads: taking one for each mock
// would slow down every suite, and after an `await` a stack no longer shows the loader.
import { AsyncLocalStorage } from 'node:async_hooks';
import { type AnyFunction, types } from '@resolve-with/core';

interface Load {
  /** The first module or mock factory that starts to load gets 1, the next gets 2, and so on. */
  readonly number: number;
  readonly parent: Load | undefined;
  /** The path of the module that is loading. Vitest gives us the path, and Jest does not. */
  readonly file: string | undefined;
  isOver: boolean;
}

let started = 0;
/** The innermost module or mock factory that is loading on the current call stack. */
let onStack: Load | undefined;
/**
 * An ES module can `await` while it loads, and unrelated code may run in the meantime. This storage
 * lets us recognise the module's own code when it continues.
 */
const context = new AsyncLocalStorage<Load>();
let pendingLoads = 0;
let automocksInProgress = 0;

export function loadsStarted(): number {
  return started;
}

/**
 * Returns the sequence number of the outermost module load that the running code is part of and
 * that has not finished. Loads numbered up to `count` are ignored. A test passes the value that
 * `loadsStarted()` had when the test began, so that it sees only the loads that began later.
 */
export function runningLoadAfter(count: number): number | undefined {
  let outermost: number | undefined;
  if (started === count) return undefined;
  for (let load = onStack ?? context.getStore(); load && load.number > count; load = load.parent) {
    if (!load.isOver) outermost = load.number;
  }
  return outermost;
}

/**
 * Returns the sequence number of the innermost module load that the running code is part of, or
 * `undefined` if the running code is not part of an unfinished load.
 */
export function innermostLoad(): number | undefined {
  const load = onStack ?? context.getStore();
  return load?.isOver ? undefined : load?.number;
}

/**
 * Describes the module whose top-level code is running. `isImported` is true if another module
 * imported it while loading, and false if the runner, a hook or a test loaded it.
 */
export function runningModule(): { file: string | undefined; isImported: boolean } | undefined {
  const load = onStack ?? context.getStore();
  return load && !load.isOver
    ? { file: load.file, isImported: load.parent !== undefined }
    : undefined;
}

/**
 * Whether Jest is building an automock. To do so, Jest loads the real module and its imports, and
 * then throws those copies away.
 */
export function isBuildingAutomock(): boolean {
  return automocksInProgress > 0;
}

/** Wraps the function that builds automocks, so that `isBuildingAutomock` is true while it runs. */
export function asAutomocking(original: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    automocksInProgress++;
    try {
      return original.apply(this, args);
    } finally {
      automocksInProgress--;
    }
  };
}

function startLoad(file?: string): Load {
  return { number: ++started, parent: onStack ?? context.getStore(), file, isOver: false };
}

/** Wraps a function that loads a module synchronously, so that each call is tracked as a load. */
export function asLoad(original: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const outer = onStack;
    const load = (onStack = startLoad());
    try {
      return original.apply(this, args);
    } finally {
      load.isOver = true;
      onStack = outer;
    }
  };
}

/**
 * Like `asLoad`, for a function that may return a promise. The load lasts until that promise
 * settles. `beforeLoad` is called just before the load starts, and returns the module's path.
 */
export function asAsyncLoad(
  original: AnyFunction,
  beforeLoad?: (args: unknown[]) => string | undefined,
): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const outer = onStack;
    const load = (onStack = startLoad(beforeLoad?.(args)));
    const finish = (): void => {
      load.isOver = true;
      // An active AsyncLocalStorage slows down every promise, so we switch it off whenever no
      // module is loading.
      if (--pendingLoads === 0) context.disable();
    };
    pendingLoads++;
    let result: unknown;
    try {
      result = context.run(load, (): unknown => original.apply(this, args));
    } finally {
      onStack = outer;
      if (!types.isPromise(result)) finish();
    }
    // We return the promise that `finally` makes, and not the original. If the load fails and the
    // caller ignores that, Node then still reports an unhandled rejection.
    return types.isPromise(result) ? result.finally(finish) : result;
  };
}
