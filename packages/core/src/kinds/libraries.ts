// The special cases for values from other libraries: React, the AWS SDK, Mongoose, Immutable.js,
// zone.js and happy-dom.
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

/**
 * The kind for React elements. React 18 keeps `ref` on the element. React 19 keeps it in the props,
 * and warns if `element.ref` is read, so we read `ref` without running its getter.
 */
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
 * Whether React is calling a component only to build a component stack, so that the call is not
 * part of the test. During such a call, React replaces `console.log` with a function that has the
 * property `__reactDisabledLog`.
 */
export function isCallByReact(realm: { console: object }): boolean {
  const { log } = realm.console as { log?: unknown };
  return isObject(log) && Object.hasOwn(log, '__reactDisabledLog');
}

/**
 * Throws if React is calling the mock only to build a component stack. React expects such a call to
 * throw, and reads the stack of the error.
 */
export function refuseCallByReact(realm: { console: object; Error: ErrorConstructor }): void {
  if (isCallByReact(realm)) throw new realm.Error('React called this to build a component stack');
}

/**
 * Whether the value is an object literal with more than three fields, all of them functions. The
 * `middlewareStack` of an AWS SDK command is an example.
 */
export function hasOnlyMethods(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const keys = Object.keys(value);
  return keys.length > 3 && keys.every((key) => typeof ownValue(value, key) === 'function');
}

/**
 * Whether the value is an AWS SDK command. All the data of a command is in its `input`. Its other
 * fields hold functions that are created anew for each command.
 */
export function isSdkCommand(value: Fields): boolean {
  return (
    hasOnlyMethods(ownValue(value, 'middlewareStack')) && isPlainObject(ownValue(value, 'input'))
  );
}

/**
 * Whether a field's name starts with `_` or `$`, which marks library internals such as Mongoose's
 * `_doc`.
 */
export function isLibrarysField(name: string): boolean {
  return /^[_$]/.test(name);
}

/**
 * Whether a class's `name` is likely to be an identifier in the user's test file, so that the code
 * we suggest can use it. The name must start with a capital letter. That rules out internal names
 * such as `model`, which Mongoose gives to all of its model classes.
 */
export function isUsersClassName(name: unknown): name is string {
  return typeof name === 'string' && /^[A-Z][\w$]*$/.test(name);
}

/**
 * Whether the value is this type of Immutable.js collection. Immutable.js marks its collections
 * with properties such as `@@__IMMUTABLE_SET__@@`, which Jest reads too.
 */
export function isImmutable(
  value: Fields,
  mark: 'ITERABLE' | 'RECORD' | 'KEYED' | 'SET' | 'ORDERED',
): boolean {
  return inherits(value, `@@__IMMUTABLE_${mark}__@@`);
}

/**
 * Returns a function that recognizes instances of a happy-dom class. Most of these classes have no
 * `Symbol.toStringTag`, so we go by the class's name. A user's class may be called `Event` or
 * `File` too, so the class must also have the given standard method.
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

/**
 * Returns the state of a zone.js promise, or `undefined` for any other value. Under Angular,
 * zone.js replaces `Promise` with a class that keeps its state and its value in two fields.
 */
export function zonePromiseStateOf(promise: unknown): PromiseState | undefined {
  const state = isObject(promise) ? peek(promise, '__zone_symbol__state') : undefined;
  if (state !== null && typeof state !== 'boolean' && state !== 0) return undefined;
  const value = peek(promise as object, '__zone_symbol__value');
  return { state: state === null ? 'pending' : state ? 'resolved' : 'rejected', value };
}

export function isPromise(value: unknown): boolean {
  return types.isPromise(value) || zonePromiseStateOf(value) !== undefined;
}
