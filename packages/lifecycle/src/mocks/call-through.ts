// `callThrough`. The rules are an ordinary function, so a call with `new` must be passed on by hand.
import {
  type AnyFunction,
  isMockFunction,
  isObject,
  isOrdinaryInstance,
  needsNew,
  RULES,
} from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';

/** The parent that we have given to a mock's prototype. */
const givenParents = new WeakMap<object, unknown>();

/** Whether the mock has the prototype that it was made with, and the user gave that no parent. */
function hasUntouchedPrototype(mock: Mock, mocks: Mocks): boolean {
  const prototype = mock.prototype as object;
  const constructor = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (constructor?.value !== mock) return false;
  // An enumerable `constructor` was assigned, either by Jest's automocking or by the user.
  if (constructor.enumerable && !mocks.isAutomocked?.(prototype)) return false;
  const parent = Object.getPrototypeOf(prototype) as object | null;
  // Vitest 5 sets the parent to the implementation's prototype, and the rules are the implementation.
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
  // The instance was made from the mock's prototype, which lacks the original's methods.
  if (hasUntouchedPrototype(mock, mocks)) {
    Reflect.setPrototypeOf(prototype, Original.prototype as object);
    givenParents.set(prototype, Original.prototype);
  }
  if (!needsNew(Original)) return Original.apply(instance, args);
  // Code that checks `instanceof` sees the mock in the place of the class.
  const value = function (this: unknown, it: unknown): boolean {
    return isOrdinaryInstance(it, this) || (this === mock && it instanceof Original);
  };
  Reflect.defineProperty(mock, Symbol.hasInstance, { value, configurable: true });
  return Reflect.construct(Original, args, isOfSubclass ? instance.constructor : Original);
}

/** Runs `implementation`, which the mock had before its rules, as the mock was called. */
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
