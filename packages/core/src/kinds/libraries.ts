// The special cases for other libraries: React, the AWS SDK, Mongoose, Immutable.js, zone.js,
// happy-dom.
import { types } from '../runtime/node-modules';
import { peek } from '../values/inert';
import { looksLikeMatcher } from './jest-matchers';
import type { Kind } from './kind';
import {
  classesOf,
  type Fields,
  inherits,
  isObject,
  isPlainObject,
  ownValue,
  pick,
  tagOf,
} from '../values/objects';

const ELEMENT_MARKS: unknown[] = ['react.element', 'react.transitional.element'].map((name) =>
  Symbol.for(name),
);

export function isElement(value: Fields): boolean {
  return value.$$typeof !== undefined && ELEMENT_MARKS.includes(value.$$typeof);
}

/** React 18 has `ref` on the element. On 19 it is among the props, and to read it here warns. */
export const ELEMENT: Kind = {
  shown: (it) => ({
    ...pick(it, ['type', 'key', 'props']),
    ...(ownValue(it, 'ref') != null && { ref: it.ref }),
  }),
  compare: (walk, expected, received) =>
    (expected.type === received.type ||
      walk[looksLikeMatcher(expected.type) ? 'member' : 'differs'](
        'object',
        'type',
        expected.type,
        received.type,
      )) &&
    ['key', 'ref', 'props'].every((key) =>
      walk.member('object', key, ownValue(expected, key) ?? null, ownValue(received, key) ?? null),
    ),
};

/**
 * To build a component stack, React calls each component with no arguments, and with the console
 * silenced by a function that has this mark. That is no call of the test's.
 */
export function isCallByReact(realm: { console: object }): boolean {
  const { log } = realm.console as { log?: unknown };
  return isObject(log) && Object.hasOwn(log, '__reactDisabledLog');
}

/** React expects its call to throw, and reads the stack of the error. */
export function refuseCallByReact(realm: { console: object; Error: ErrorConstructor }): void {
  if (isCallByReact(realm)) throw new realm.Error('React called this to build a component stack');
}

/** A literal of methods and nothing else, such as an SDK command's stack of middleware. */
export function hasOnlyMethods(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const keys = Object.keys(value);
  return keys.length > 3 && keys.every((key) => typeof ownValue(value, key) === 'function');
}

/** An AWS SDK command says all in its `input`. The rest is functions that each makes for itself. */
export function isSdkCommand(value: Fields): boolean {
  return (
    hasOnlyMethods(ownValue(value, 'middlewareStack')) && isPlainObject(ownValue(value, 'input'))
  );
}

/** A field such as Mongoose's `_doc` is a library's own business. */
export function isLibrarysField(name: string): boolean {
  return /^[_$]/.test(name);
}

/** Mongoose calls all of its classes `model`, which is no name in the user's file. */
export function isUsersClassName(name: unknown): name is string {
  return typeof name === 'string' && /^[A-Z][\w$]*$/.test(name);
}

/** Immutable.js marks its collections with these properties, and Jest reads the same marks. */
export function isImmutable(
  value: Fields,
  mark: 'ITERABLE' | 'RECORD' | 'KEYED' | 'SET' | 'ORDERED',
): boolean {
  return inherits(value, `@@__IMMUTABLE_${mark}__@@`);
}

/**
 * happy-dom gives most of its classes no `Symbol.toStringTag`, so they are known by name. A user's
 * class may be called `Event` or `File` too, so the class must also have this standard method.
 */
export function isUntagged(name: string, method: string): (value: Fields) => boolean {
  return (value) =>
    tagOf(value) === 'Object' &&
    inherits(value, method) &&
    classesOf(value).some((it) => it.name === name);
}

export interface PromiseState {
  readonly state: 'pending' | 'resolved' | 'rejected';
  readonly value: unknown;
}

/** Under Angular, zone.js replaces `Promise` with a class that keeps its state in two fields. */
export function zonePromiseStateOf(promise: unknown): PromiseState | undefined {
  const state = isObject(promise) ? peek(promise, '__zone_symbol__state') : undefined;
  if (state !== null && typeof state !== 'boolean' && state !== 0) return undefined;
  const value = peek(promise as object, '__zone_symbol__value');
  return { state: state === null ? 'pending' : state ? 'resolved' : 'rejected', value };
}

export function isPromise(value: unknown): boolean {
  return types.isPromise(value) || zonePromiseStateOf(value) !== undefined;
}
