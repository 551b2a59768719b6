// Prepares a value for Node's `inspect`, so that we control how the values inside it are printed.

import { kindOf } from '../kinds/kind-of';
import { inspect, types } from '../runtime/node-modules';
import { escapeControls } from '../text/text';
import { isElement } from '../kinds/libraries';
import {
  classNameOf,
  type Fields,
  fieldsOf,
  isObject,
  isPlainObject,
  tagOf,
} from '../values/objects';

/** `inspect` prints `DEPTH` levels of nesting, and `MEMBERS` members of an array, map or set. */
export const DEPTH = 4;
const MEMBERS = 100;

/**
 * Returns the text to print instead of a value, or `undefined` to let `inspect` print the value.
 */
export type Caption = (value: Fields) => string | undefined;

/**
 * Returns a copy of `root` to pass to `inspect`, or `root` itself if nothing needs to change. The
 * copy differs from `root` in three ways:
 * - An object for which `caption` returns a text is replaced by that text, at any depth.
 * - An object such as a `Request` shows the data by which we compare it.
 * - Once `maxValues` values have been visited, each further object is replaced by `…`.
 * If an object has enumerable fields, this function runs none of its getters.
 */
export function printable(root: unknown, caption: Caption, maxValues: number): unknown {
  const ancestors = new Map<unknown, unknown>();
  let valuesLeft = maxValues;
  let changes = 0;

  function copy(value: unknown, depth: number): unknown {
    valuesLeft--;
    if (!isObject(value) || types.isProxy(value)) return value;
    const text = valuesLeft < 0 ? '…' : caption(value);
    if (text !== undefined) return standIn(() => escapeControls(text));
    if (ancestors.has(value)) return ancestors.get(value);
    if (depth > DEPTH) return value;
    const content = contentOf(value);
    if (content !== undefined) {
      const name = isElement(value) ? 'Element' : classNameOf(value);
      ancestors.set(
        value,
        standIn(() => '[Circular]'),
      );
      const inner = copy(content, depth);
      ancestors.delete(value);
      return standIn((options) => `${name} ${inspect(inner, options)}`);
    }
    const shell = inspect.custom in value ? undefined : emptyLike(value);
    if (!shell) return value;
    ancestors.set(value, shell);
    fill(shell, value, (member) => copy(member, depth + 1));
    ancestors.delete(value);
    return Object.setPrototypeOf(shell, prototypeFor(value));
  }

  function standIn(print: (options: object) => string): object {
    changes++;
    return { [inspect.custom]: (_depth: number, options: object) => print(options) };
  }

  function fill(shell: object, value: Fields, copyOf: (member: unknown) => unknown): void {
    let count = 0;
    const shown = (member: unknown): unknown => (count++ < 2 * MEMBERS ? copyOf(member) : member);
    if (shell instanceof Map && types.isMap(value)) {
      for (const [key, member] of value) shell.set(shown(key), shown(member));
    } else if (shell instanceof Set && types.isSet(value)) {
      for (const member of value) shell.add(count < MEMBERS ? shown(member) : member);
    }
    const isLong = Array.isArray(value) && value.length > MEMBERS;
    for (const key of isLong ? Array(MEMBERS).keys() : fieldsOf(value).slice(0, maxValues)) {
      const field = Object.getOwnPropertyDescriptor(value, key);
      if (field && 'value' in field) field.value = copyOf(field.value);
      if (field) Object.defineProperty(shell, key, field);
    }
  }

  const result = copy(root, 0);
  return changes > 0 || valuesLeft < 0 ? result : root;
}

/**
 * Returns the prototype for a value's copy. The copy of a class instance gets an empty prototype
 * with the class's name. With the real prototype, `inspect` might run a getter that fails on the
 * copy, which lacks the private fields.
 */
function prototypeFor(value: Fields): object | null {
  if (tagOf(value) !== 'Object' || isPlainObject(value))
    return Object.getPrototypeOf(value) as object | null;
  const Named = Object.defineProperty(function () {}, 'name', { value: classNameOf(value) });
  return Named.prototype as object;
}

function contentOf(value: Fields): unknown {
  try {
    const { shown, content } = kindOf(value);
    return (shown ?? content)?.(value);
  } catch {
    return undefined;
  }
}

function emptyLike(value: Fields): object | undefined {
  if (Array.isArray(value)) return Object.assign([], { length: value.length });
  if (types.isMap(value)) return new Map();
  if (types.isSet(value)) return new Set();
  return tagOf(value) === 'Object' ? {} : undefined;
}
