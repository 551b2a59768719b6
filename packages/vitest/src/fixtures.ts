// Wraps the user's fixtures, so that their rules and calls belong to the right test, or to the file.
import { type AnyFunction, isMockFunction } from '@resolve-with/core';
import { type Context, type HookOwner, type HookOwners, runAround, runHook } from './hooks';
import type { Api } from './private-members';

interface Helpers {
  readonly onCleanup: (cleanUp: () => unknown) => void;
}

type Fixture = (second: unknown) => unknown;

/** For `extend(name, fixture)`, where the fixture returns its value. */
function runWithHelpers(owner: HookOwner, helpers: Helpers, fixture: Fixture): Promise<unknown> {
  const onCleanup = (cleanUp: () => unknown): void =>
    helpers.onCleanup(() => runHook(owner, true, cleanUp));
  return runHook(owner, false, () => fixture({ ...helpers, onCleanup }));
}

const watchedTests = new WeakSet<object>();

/** Wraps the fixtures that `test.extend` and `test.override` get from now on. */
export function watchFixtures(test: Api['test'], owners: () => HookOwners): void {
  if (watchedTests.has(test)) return;
  watchedTests.add(test);

  function wrap(fixture: unknown): unknown {
    if (typeof fixture !== 'function' || isMockFunction(fixture)) return fixture;
    const run = (context: Context, second: AnyFunction | Helpers): unknown => {
      const owner = owners().ofTest(context.task);
      const call = (it: unknown): unknown => (fixture as AnyFunction)(context, it);
      return typeof second === 'function'
        ? runAround(owner, second, call)
        : runWithHelpers(owner, second, call);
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
