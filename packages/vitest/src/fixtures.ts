// Wraps the user's fixtures, so that their rules and calls belong to the right test, or to the file.
import { type AnyFunction, isMockFunction, isObject } from '@resolve-with/core';
import { type HookOwner, type HookOwners, runAround, runHook } from './hooks';
import { chainSourceOf } from './private-members';
import type { Test } from './tasks';

interface Helpers {
  readonly onCleanup: (cleanUp: () => unknown) => void;
}

type Fixture = (second: unknown) => unknown;

/**
 * Runs a fixture of the form `extend(name, fixture)`, which returns its value and may register a
 * clean-up.
 */
function runWithHelpers(owner: HookOwner, helpers: Helpers, fixture: Fixture): Promise<unknown> {
  const onCleanup = (cleanUp: () => unknown): void =>
    helpers.onCleanup(() => runHook(owner, 'fixture teardown', cleanUp));
  return runHook(owner, 'set-up', () => fixture({ ...helpers, onCleanup }));
}

/**
 * The names of the fixtures that have `scope: 'worker'`. A fixture that overrides one of them
 * inherits that scope without stating it, so we have to look its scope up by name.
 */
const namesOfWorkerFixtures = new Set<string>();

function isOptions(value: unknown): value is { scope?: string } {
  return isObject(value) && ['auto', 'injected', 'scope'].some((key) => key in value);
}

function wrapFixture(
  name: string,
  fixture: unknown,
  options: unknown,
  owners: () => HookOwners,
): unknown {
  if (isOptions(options))
    namesOfWorkerFixtures[options.scope === 'worker' ? 'add' : 'delete'](name);
  if (typeof fixture !== 'function' || isMockFunction(fixture)) return fixture;
  const sharedScope = namesOfWorkerFixtures.has(name) ? 'worker' : 'file';
  const run = (context: { task?: Test }, second: AnyFunction | Helpers): unknown => {
    const owner = context.task
      ? owners().ofTest(context.task)
      : owners().ofSharedFixture(sharedScope);
    const call = (it: unknown): unknown => (fixture as AnyFunction)(context, it);
    return typeof second === 'function'
      ? runAround(owner, 'fixture teardown', second, call)
      : runWithHelpers(owner, second, call);
  };
  // Vitest reads a fixture's source to find the fixtures that it needs.
  return Object.assign(run, fixture, { toString: () => fixture.toString() });
}

/**
 * Wraps the fixtures in the arguments of `extend`, which are `(name, fixture)`, `(name, options,
 * fixture)` or `({ name: entry })`.
 */
function wrapArguments([first, ...rest]: unknown[], owners: () => HookOwners): unknown[] {
  if (typeof first === 'string')
    return [first, ...rest.map((it) => wrapFixture(first, it, rest[0], owners))];
  const entries = Object.entries(first as Record<string, unknown>).map(([name, entry]) => {
    if (!Array.isArray(entry)) return [name, wrapFixture(name, entry, undefined, owners)];
    // An array is a value, unless it is a pair of a fixture and its options.
    const [fixture, options] = entry as unknown[];
    return [
      name,
      isOptions(options) ? entry.with(0, wrapFixture(name, fixture, options, owners)) : entry,
    ];
  });
  return [Object.fromEntries(entries)];
}

const wrappers = new WeakSet<AnyFunction>();

/**
 * Patches `extend` and `override` on `test`, and on each test function that they return, so that
 * every fixture is wrapped.
 */
export function watchFixtures(test: object, owners: () => HookOwners): void {
  for (const name of ['extend', 'override']) {
    const original = Reflect.get(test, name) as AnyFunction;
    if (wrappers.has(original)) continue;
    const wrapper = function (this: unknown, ...args: unknown[]): unknown {
      const extended = original.apply(this, wrapArguments(args, owners)) as object;
      watchFixtures(extended, owners);
      return extended;
    };
    wrappers.add(wrapper);
    for (const holder of [test, chainSourceOf(test)]) Reflect.set(holder, name, wrapper);
  }
}
