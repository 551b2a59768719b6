// Runs the function of `does`, which may be a class. A mock calls its implementation without `new`.
import { classesOf, isObject, prototypesOf, sourceOf } from '../values/objects';
import { isMockFunction } from '../runtime/mock-function';
import type { AnyFunction } from '../types/signatures';

const NEEDS_NEW = /^class\b|\{\s*\[native code\]\s*\}$|\bnew\.target\b/;
/** The helper by which a class that Babel or swc has compiled refuses a call without `new`. */
const CHECKS_FOR_NEW = /class_?call_?check/i;

/** Whether a function is a class or a built-in, or can tell that it was called without `new`. */
export function needsNew(fn: AnyFunction): boolean {
  return NEEDS_NEW.test(sourceOf(fn));
}

/** `instanceof`, without asking the class's `Symbol.hasInstance`. */
export function isOrdinaryInstance(value: unknown, Class: unknown): boolean {
  return Function.prototype[Symbol.hasInstance].call(Class, value);
}

/** Gives an instance the methods and accessors of a class that it does not inherit from. */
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

/** The prototype of the mock or resolver, if `new` on that function made `thisArg`. */
function prototypeUnderNew(thisArg: object, mock: object | undefined): unknown {
  if (mock) return isOrdinaryInstance(thisArg, mock) && (mock as AnyFunction).prototype;
  // A resolver does not know the mock that was made from it, as in `jest.fn(resolver)`.
  const isMockOrResolver = (Class: object): boolean =>
    Object.hasOwn(Class, 'mock') || Object.hasOwn(Class, 'explainRules');
  return classesOf(thisArg).find(isMockOrResolver)?.prototype;
}

/** Calls `fn`, or constructs it if the call was made with `new`. */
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
    // An ordinary function sets up the instance that the mock has made and recorded.
    addMissingMembers(thisArg, fn);
    return Reflect.apply(fn, thisArg, args);
  }
  const instance = Reflect.construct(fn, args) as object;
  const prototype = Object.getPrototypeOf(thisArg) as object;
  // After `new Sub()`, where `Sub` extends the mock, the instance needs the methods of both classes.
  if (prototype !== mocksPrototype && Reflect.setPrototypeOf(instance, prototype))
    addMissingMembers(instance, fn);
  return instance;
}
