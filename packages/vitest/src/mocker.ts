// Adds our methods, such as `resolveWith`, to every mock that is made in a Vitest worker.
import { type AnyFunction, isObject, ownValue } from '@resolve-with/core';
import { accessorFor, METHOD_NAMES, type MethodName } from '@resolve-with/lifecycle';
import type { Mock } from 'vitest';
import { KnownMock, type MockEvents, type MockSource } from './known-mock';
import { type Api, watchAutomocks } from './private-members';

export interface MockerHooks extends MockEvents {
  method(name: MethodName, mock: KnownMock): AnyFunction;
  created(mock: KnownMock): void;
}

/**
 * Our data about each mock. The key is the mock's `mock` property, because that object never
 * changes, and is the same when it is read through a proxy or a subclass of the mock.
 */
const known = new WeakMap<object, KnownMock>();

export function knownMock(mock: unknown): KnownMock | undefined {
  return isObject(mock) ? known.get(mock.mock as object) : undefined;
}

/**
 * Finds the function that `vi.spyOn` is about to replace, and returns a function that gives it. If
 * the property has a getter, we put off running the getter until the function is needed.
 */
function originalOf(holder: unknown, key: PropertyKey, access: unknown): MockSource['original'] {
  for (let it = holder; isObject(it); it = Object.getPrototypeOf(it)) {
    const found = Object.getOwnPropertyDescriptor(it, key) as
      Partial<Record<'get' | 'set' | 'value', AnyFunction>> | undefined;
    if (!found) continue;
    if (access === 'get' || access === 'set') return () => found[access];
    // A proxy, such as Prisma's client, may return a descriptor that has neither a value nor a
    // getter. We then read the property itself.
    let value =
      found.value ?? (found.get ? undefined : (Reflect.get(holder as object, key) as AnyFunction));
    return () => (value ??= found.get?.call(holder) as AnyFunction | undefined);
  }
  const value = isObject(holder) && key in holder ? holder[key] : undefined;
  return () => (access === 'get' ? () => value : (value as AnyFunction | undefined));
}

export class Mocker {
  private readonly accessors: (readonly [MethodName, PropertyDescriptor])[];
  private readonly wrappers = new WeakSet<object>();

  constructor(private readonly hooks: MockerHooks) {
    const methodOf = (name: MethodName) => (holder: object) => {
      const mock = knownMock(holder);
      return mock && hooks.method(name, mock);
    };
    this.accessors = METHOD_NAMES.map((it) => [it, accessorFor(it, methodOf(it), globalThis)]);
  }

  /**
   * Wraps `vi.fn`, `vi.spyOn` and Vitest's automocking. Call this for each test file. Functions
   * that are already wrapped are left alone.
   */
  watch({ vi }: Api): void {
    watchAutomocks({
      created: (mock, original) => this.upgrade(mock, { original: original && (() => original) }),
      constructed: (Class, instance, methods) => {
        for (const key of methods) {
          const inherited = knownMock(ownValue(Class.prototype as object, key));
          const method = ownValue(instance, key);
          if (vi.isMockFunction(method)) this.upgrade(method as Mock, { key, inherited });
        }
      },
    });
    const { fn, spyOn } = vi as unknown as Record<'fn' | 'spyOn', (...args: unknown[]) => Mock>;
    if (this.wrappers.has(fn)) return;
    Object.assign(vi, {
      fn: (implementation?: unknown) => this.upgrade(fn(implementation), {}),
      spyOn: (holder: unknown, key: PropertyKey, access?: unknown) => {
        const original = originalOf(holder, key, access);
        return this.upgrade(spyOn(holder, key, access), { key, original });
      },
    });
    this.wrappers.add(vi.fn);
  }

  private upgrade(mock: Mock, source: MockSource): Mock {
    // If `vi.fn` or `vi.spyOn` is given a mock, it returns that mock unchanged. We leave it alone
    // if it already has our methods, or if it comes from another library and lacks Vitest's
    // methods.
    if (knownMock(mock) || !Object.hasOwn(mock, 'mockImplementationOnce')) return mock;
    const it = new KnownMock(mock, source, this.hooks);
    known.set(mock.mock, it);
    // `vi.fn(original)` copies the properties of `original` to the mock. If a copied property has
    // the name of one of our methods, it is the user's, so we keep it. But if `original` came from
    // our `/core` entry point, the copied methods work on its rules and not on the mock's, so we
    // replace them.
    const isOfResolver = Object.hasOwn(mock, 'verifyRules') && Object.hasOwn(mock, 'explainRules');
    for (const [name, accessor] of this.accessors) {
      if (isOfResolver || !Object.hasOwn(mock, name)) Reflect.defineProperty(mock, name, accessor);
    }
    this.hooks.created(it);
    return mock;
  }
}
