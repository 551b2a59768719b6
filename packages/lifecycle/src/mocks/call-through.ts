// `callThrough`. The rules are an ordinary function, so they do not pass a call's `new` on by themselves.
import { type AnyFunction, isMockFunction, isObject, RULES, sourceOf } from '@resolve-with/core';
import type { Mock, Mocks } from '../host/mocks';

/** A class, a built-in, or a function that can tell that it was called without `new`. */
const NEEDS_NEW = /^class\b|\{\s*\[native code\]\s*\}$|\bnew\.target\b/;

/** The parent that we have given to a mock's prototype. */
const givenParents = new WeakMap<object, unknown>();

/** Whether the mock has the prototype that it was made with, and the user gave that no parent. */
function hasUntouchedPrototype(mock: Mock): boolean {
  const prototype = mock.prototype as object;
  const constructor = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (constructor?.value !== mock || constructor.enumerable) return false;
  const parent = Object.getPrototypeOf(prototype) as object | null;
  // Vitest 5 makes the prototype of the implementation the parent, and so that of the rules.
  const isOfRules = Object.hasOwn(Object(parent?.constructor) as object, RULES);
  return (
    isOfRules ||
    parent === givenParents.get(prototype) ||
    Object.hasOwn(parent ?? {}, 'isPrototypeOf')
  );
}

function isOrdinaryInstance(value: unknown, Class: unknown): boolean {
  return Function.prototype[Symbol.hasInstance].call(Class, value);
}

function construct(mock: Mock, Original: AnyFunction, instance: object, args: unknown[]): unknown {
  const prototype = mock.prototype as object;
  const isOfSubclass = Object.getPrototypeOf(instance) !== prototype;
  // The instance was made from the mock's prototype, which lacks the original's methods.
  if (hasUntouchedPrototype(mock)) {
    Reflect.setPrototypeOf(prototype, Original.prototype as object);
    givenParents.set(prototype, Original.prototype);
  }
  if (!NEEDS_NEW.test(sourceOf(Original))) return Original.apply(instance, args);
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
    ? construct(mock, original, thisArg as object, args)
    : implementation.apply(thisArg, args);
}
