// Runs the function that the user gave as a rule's `does`. If that function is a class, we have to
// construct it ourselves, because a mock calls its implementation without `new` even when the mock
// was called with `new`.
import { classesOf, isObject, prototypesOf, sourceOf } from '../values/objects';
import { isMockFunction } from '../runtime/mock-function';
import type { AnyFunction } from '../types/signatures';

const NEEDS_NEW = /^class\b|\{\s*\[native code\]\s*\}$|\bnew\.target\b/;
/**
 * Matches the name of the helper that Babel and swc put into a compiled class. The helper throws if
 * the class is called without `new`.
 */
const CHECKS_FOR_NEW = /class_?call_?check/i;

/**
 * Whether `fn` is a class, is a built-in function, or reads `new.target`, and so may need `new`.
 */
export function needsNew(fn: AnyFunction): boolean {
  return NEEDS_NEW.test(sourceOf(fn));
}

/** Works like `instanceof`, but ignores a custom `Symbol.hasInstance` of the class. */
export function isOrdinaryInstance(value: unknown, Class: unknown): boolean {
  return Function.prototype[Symbol.hasInstance].call(Class, value);
}

/**
 * Copies onto `instance` each method and accessor of `Class` that the instance does not have yet.
 */
function addMissingMembers(instance: object, Class: AnyFunction): void {
  const own = Class.prototype as object;
  for (const prototype of [own, ...prototypesOf(own)]) {
    for (const key of Reflect.ownKeys(prototype)) {
      const member = Object.getOwnPropertyDescriptor(prototype, key);
      if (!(key in instance))
        Reflect.defineProperty(instance, key, { ...member, enumerable: false });
    }
  }
}

/**
 * If `thisArg` was created by calling the mock or resolver with `new`, returns the `prototype` of
 * that mock or resolver. Otherwise the result is falsy.
 */
function prototypeUnderNew(thisArg: object, mock: object | undefined): unknown {
  if (mock) return isOrdinaryInstance(thisArg, mock) && (mock as AnyFunction).prototype;
  // With `jest.fn(resolver)`, the resolver has no reference to the mock. We therefore search the
  // classes of `thisArg` for a function that looks like a mock or a resolver.
  const isMockOrResolver = (Class: object): boolean =>
    Object.hasOwn(Class, 'mock') || Object.hasOwn(Class, 'explainRules');
  return classesOf(thisArg).find(isMockOrResolver)?.prototype;
}

/** Calls `fn`, or uses `fn` as a constructor if the mock was called with `new`. */
export function callOrConstruct(
  fn: AnyFunction,
  thisArg: unknown,
  args: unknown[],
  mock: object | undefined,
): unknown {
  const mayConstruct = isObject(thisArg) && isObject(fn.prototype) && !isMockFunction(fn);
  const mocksPrototype = mayConstruct && prototypeUnderNew(thisArg, mock);
  if (!mocksPrototype) return Reflect.apply(fn, thisArg, args);
  if (!needsNew(fn) && !CHECKS_FOR_NEW.test(sourceOf(fn))) {
    // `fn` is an old-style constructor function, so it can initialise the instance that the mock
    // has already created and recorded.
    addMissingMembers(thisArg, fn);
    return Reflect.apply(fn, thisArg, args);
  }
  const instance = Reflect.construct(fn, args) as object;
  const prototype = Object.getPrototypeOf(thisArg) as object;
  // If `Sub` extends the mock, the result of `new Sub()` needs the methods of both `Sub` and `fn`.
  if (prototype !== mocksPrototype && Reflect.setPrototypeOf(instance, prototype))
    addMissingMembers(instance, fn);
  return instance;
}
