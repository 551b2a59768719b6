// A summary of a value, by which the few that may equal or cover it are found among thousands.
import { types } from '../text/node-modules';
import { builtInName, isMatcher } from './jest-matchers';
import { isRecord } from './kinds';
import { isObject, ownValue } from './objects';

const MAX_DEPTH = 6;
const MAX_KEYS = 50;

export interface Fingerprint {
  /** The paths at which it has matchers. */
  readonly shape: string;
  /** Its primitives and functions, each with its path, and those of `expect.objectContaining`. */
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

/** Two equal values of one shape have the same leaves and samples. No getter runs. */
export function fingerprintOf(root: unknown): Fingerprint {
  const matchers: string[] = [];
  const leaves: string[] = [];
  const samples: string[] = [];

  function visit(value: unknown, path: string, depth: number, found: string[]): void {
    if (value === undefined || found.length > 10 * MAX_KEYS || types.isProxy(value)) return;
    if (isMatcher(value)) {
      matchers.push(path);
      const isRequired = builtInName(value) === 'ObjectContaining' && !value.inverse;
      if (depth < MAX_DEPTH)
        visit(ownValue(value, 'sample'), path, depth + 1, isRequired ? found : samples);
    } else if (typeof value !== 'object' || value === null) {
      found.push(`${path}=${textOf(value)}`);
    } else if (types.isDate(value)) {
      found.push(`${path}=date:${value.getTime()}`);
    } else if (depth < MAX_DEPTH && isRecord(value)) {
      const keys = Object.keys(value).filter((key) => ownValue(value, key) !== undefined);
      for (const key of keys.sort().slice(0, MAX_KEYS)) {
        visit(ownValue(value, key), `${path}.${key}`, depth + 1, found);
      }
    }
  }

  visit(root, '', 0, leaves);
  return { shape: matchers.join(), leaves, samples };
}
