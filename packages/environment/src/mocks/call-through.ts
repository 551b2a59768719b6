// `callThrough`. Jest calls a mock's implementation without `new`, even if the mock had it.
import { type AnyFunction, isObject, sourceOf } from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { originalOf } from '../jest/mocker';

/** A class, a built-in, or a function that can tell that it was called without `new`. */
const NEEDS_NEW = /^class\b|\{\s*\[native code\]\s*\}$|\bnew\.target\b/;

function construct(mock: Mock, Original: AnyFunction, instance: object, args: unknown[]): unknown {
  // Jest has made the instance from the mock's prototype, which lacks the original's methods.
  const prototype = mock.prototype as object;
  Reflect.setPrototypeOf(prototype, Original.prototype as object);
  if (!NEEDS_NEW.test(sourceOf(Original))) return Original.apply(instance, args);
  const isOfSubclass = Object.getPrototypeOf(instance) !== prototype;
  // Code that checks `instanceof` sees the mock in the place of the class.
  const value = (it: unknown): boolean => it instanceof Original;
  Reflect.defineProperty(mock, Symbol.hasInstance, { value, configurable: true });
  return Reflect.construct(Original, args, isOfSubclass ? instance.constructor : Original);
}

/** Runs `implementation`, which the mock had before its rules, as the mock was called. */
export function callThrough(
  mock: Mock,
  implementation: AnyFunction,
  thisArg: unknown,
  args: unknown[],
): unknown {
  const original = originalOf(mock, implementation) ?? implementation;
  const isUnderNew = Function.prototype[Symbol.hasInstance].call(mock, thisArg);
  return isUnderNew && isObject(original.prototype) && !('_isMockFunction' in original)
    ? construct(mock, original, thisArg as object, args)
    : implementation.apply(thisArg, args);
}
