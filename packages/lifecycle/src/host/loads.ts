// Tells which load of a module or of a mock factory the running code is part of. A runner wraps each
// of its ways into a load with one of the functions here. Stacks cannot serve: one for each mock
// slows every suite, and after an `await` they no longer show the loader.
import { AsyncLocalStorage } from 'node:async_hooks';
import { type AnyFunction, types } from '@resolve-with/core';

interface Load {
  /** Loads are numbered as they start. */
  readonly number: number;
  readonly parent: Load | undefined;
  /** The module's path, if the runner tells it. */
  readonly file: string | undefined;
  isOver: boolean;
}

let started = 0;
/** The innermost load on the call stack. */
let onStack: Load | undefined;
/** Tells an ES module's own code after an `await` from other code that runs meanwhile. */
const context = new AsyncLocalStorage<Load>();
let pendingLoads = 0;
let automocksInProgress = 0;

export function loadsStarted(): number {
  return started;
}

/** The outermost module load that the running code is part of, ignoring the first `count` loads. */
export function runningLoadAfter(count: number): number | undefined {
  let outermost: number | undefined;
  if (started === count) return undefined;
  for (let load = onStack ?? context.getStore(); load && load.number > count; load = load.parent) {
    if (!load.isOver) outermost = load.number;
  }
  return outermost;
}

/** The module load that the running code is directly part of. */
export function innermostLoad(): number | undefined {
  const load = onStack ?? context.getStore();
  return load?.isOver ? undefined : load?.number;
}

/** The module of that load. `isImported` is false where the runner, a hook or a test has loaded it. */
export function runningModule(): { file: string | undefined; isImported: boolean } | undefined {
  const load = onStack ?? context.getStore();
  return load && !load.isOver
    ? { file: load.file, isImported: load.parent !== undefined }
    : undefined;
}

/** To build an automock, Jest loads the real module and its imports, and throws those copies away. */
export function isBuildingAutomock(): boolean {
  return automocksInProgress > 0;
}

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

/** `beforeLoad` runs as code of the importer, and gives the path of the module. */
export function asAsyncLoad(
  original: AnyFunction,
  beforeLoad?: (args: unknown[]) => string | undefined,
): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const outer = onStack;
    const load = (onStack = startLoad(beforeLoad?.(args)));
    const finish = (): void => {
      load.isOver = true;
      // An active AsyncLocalStorage slows every promise, so it is switched off after the last load.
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
    // The caller gets the new promise, so a rejection that it leaves unhandled is still reported.
    return types.isPromise(result) ? result.finally(finish) : result;
  };
}
