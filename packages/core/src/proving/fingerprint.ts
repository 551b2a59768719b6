// A summary of a value, by which the few that may equal or cover it are found among thousands.
import { isSurelyLiteral, isSurelyRecord, peek, timeOf } from '../values/inert';
import { requiredFieldsOf } from './matcher-facts';
import { isObject, ownValue } from '../values/objects';

const MAX_DEPTH = 6;
const MAX_KEYS = 50;

interface Fingerprint {
  /** The paths at which it has matchers. */
  readonly shape: string;
  /** Its primitives and functions, each with its path, and those that its matchers require. */
  readonly leaves: string[];
  /** The same for what its other matchers hold. A value can match them without having these. */
  readonly samples: string[];
}

const functionIds = new WeakMap<object, number>();
let functionsSeen = 0;

function textOf(value: unknown): string {
  if (!isObject(value)) return `${typeof value}:${String(value).slice(0, 200)}`;
  if (!functionIds.has(value)) functionIds.set(value, ++functionsSeen);
  return `function:${String(functionIds.get(value))}`;
}

/** Two equal values of one shape have the same leaves and samples. No user's code runs. */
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
      // Equal React elements may differ in their other fields.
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
