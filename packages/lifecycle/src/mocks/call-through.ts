// Implements a rule's `callThrough`, which runs what the mock ran before it got rules. Most of this
// file is for mocks that are called with `new`. Even then the mock calls our implementation without
// `new`, so we have to construct the original class ourselves.
import {
  type AnyFunction,
  isMockFunction,
  isObject,
  isOrdinaryInstance,
  needsNew,
  RULES,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';

/** Maps a mock's `prototype` to the object that we have made it inherit from. */
const givenParents = new WeakMap<object, unknown>();

/**
 * Whether the user has left the mock's `prototype` alone, neither replacing it nor making it
 * inherit from something else. Only then may we change what it inherits from.
 */
function hasUntouchedPrototype(mock: Mock, mocks: Mocks): boolean {
  const prototype = mock.prototype as object;
  const constructor = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (constructor?.value !== mock) return false;
  // A function's own `prototype.constructor` is not enumerable. If this one is, it was assigned
  // later, either by Jest's automocking or by the user.
  if (constructor.enumerable && !mocks.isAutomocked?.(prototype)) return false;
  const parent = Object.getPrototypeOf(prototype) as object | null;
  // Vitest 5 makes a mock's prototype inherit from the prototype of the mock's implementation. If
  // that implementation is our function that runs the rules, then Vitest set `parent` and the user
  // did not, so the prototype still counts as untouched.
  const isOfRules = Object.hasOwn(Object(parent?.constructor) as object, RULES);
  return (
    isOfRules ||
    parent === givenParents.get(prototype) ||
    Object.hasOwn(parent ?? {}, 'isPrototypeOf')
  );
}

function construct(
  mock: Mock,
  Original: AnyFunction,
  instance: object,
  args: unknown[],
  mocks: Mocks,
): unknown {
  const prototype = mock.prototype as object;
  const isOfSubclass = Object.getPrototypeOf(instance) !== prototype;
  // `new` made the instance from the mock's prototype, which lacks the original's methods. So we
  // make that prototype inherit from the original's.
  if (hasUntouchedPrototype(mock, mocks)) {
    Reflect.setPrototypeOf(prototype, Original.prototype as object);
    givenParents.set(prototype, Original.prototype);
  }
  if (!needsNew(Original)) return Original.apply(instance, args);
  // The code under test sees the mock in place of the class. So `value instanceof TheMock` has to
  // be true for the instances of the original class that we return.
  const value = function (this: unknown, it: unknown): boolean {
    return isOrdinaryInstance(it, this) || (this === mock && it instanceof Original);
  };
  Reflect.defineProperty(mock, Symbol.hasInstance, { value, configurable: true });
  return Reflect.construct(Original, args, isOfSubclass ? instance.constructor : Original);
}

/**
 * Calls `implementation`, which is what the mock ran before it got rules. If the mock was called
 * with `new`, the original function or class is run as a constructor.
 */
export function callThrough(
  mock: Mock,
  implementation: AnyFunction,
  thisArg: unknown,
  args: unknown[],
  mocks: Mocks,
): unknown {
  const spied = mocks.spiedOf(mock);
  const original = (implementation === spied?.passOn && spied.original) || implementation;
  const canBeConstructed = isObject(original.prototype) && !isMockFunction(original);
  return canBeConstructed && isOrdinaryInstance(thisArg, mock)
    ? construct(mock, original, thisArg as object, args, mocks)
    : implementation.apply(thisArg, args);
}
