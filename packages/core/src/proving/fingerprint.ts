// A fingerprint summarises an expected value in a few strings. Callers use the strings as keys of
// an index. Among thousands of rules, they can then quickly find the few that may equal a given
// rule, or may match all of that rule's calls.
import { isSurelyLiteral, isSurelyRecord, peek, timeOf } from '../values/inert';
import { requiredFieldsOf } from './matcher-facts';
import { isObject, ownValue } from '../values/objects';

const MAX_DEPTH = 6;
const MAX_KEYS = 50;

interface Fingerprint {
  /** The paths at which the value contains matchers, joined into one string. */
  readonly shape: string;
  /**
   * The primitives, dates and functions in the value, each with its path, as in `.id=number:7`.
   * This includes the fields that a matcher such as `partial` requires.
   */
  readonly leaves: string[];
  /**
   * The values inside matchers that do not require fields, such as the `'a'` of
   * `expect.stringContaining('a')`, in the same format as `leaves`. They are kept apart from
   * `leaves` because an argument can match without having these exact values.
   */
  readonly samples: string[];
}

const functionIds = new WeakMap<object, number>();
let functionsSeen = 0;

function textOf(value: unknown): string {
  if (!isObject(value)) return `${typeof value}:${String(value).slice(0, 200)}`;
  if (!functionIds.has(value)) functionIds.set(value, ++functionsSeen);
  return `function:${String(functionIds.get(value))}`;
}

/**
 * Returns the fingerprint of a value, without running the user's code. Two equal values with the
 * same `shape` always have the same `leaves` and `samples`.
 */
export function fingerprintOf(root: unknown): Fingerprint {
  const matchers: string[] = [];
  const leaves: string[] = [];
  const samples: string[] = [];

  function visit(value: unknown, path: string, depth: number, found: string[]): void {
    if (value === undefined || found.length > 10 * MAX_KEYS) return;
    if (isObject(value) && typeof peek(value, 'asymmetricMatch') === 'function') {
      matchers.push(path);
      const required = requiredFieldsOf(value);
      if (depth < MAX_DEPTH)
        visit(required ?? ownValue(value, 'sample'), path, depth + 1, required ? found : samples);
    } else if (typeof value !== 'object' || value === null) {
      found.push(`${path}=${textOf(value)}`);
    } else if (timeOf(value) !== undefined) {
      found.push(`${path}=date:${String(timeOf(value))}`);
    } else if (depth < MAX_DEPTH && (isSurelyRecord(value) || isSurelyLiteral(value))) {
      // React elements can be equal although their internal fields differ, so we read only these
      // three.
      const compared = ownValue(value, '$$typeof') ? ['type', 'key', 'props'] : Object.keys(value);
      const keys = compared.filter((key) => ownValue(value, key) !== undefined);
      for (const key of keys.sort().slice(0, MAX_KEYS)) {
        visit(ownValue(value, key), `${path}.${key}`, depth + 1, found);
      }
    }
  }

  visit(root, '', 0, leaves);
  return { shape: matchers.join(), leaves, samples };
}
