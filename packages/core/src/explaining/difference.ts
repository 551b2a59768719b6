// How an argument differs from a rule's, as data.
import { types } from 'node:util';
import type { Equality } from '../matching/equality';
import { builtInName, looksLikeMatcher } from '../matching/jest-matchers';
import { comparesByIdentity } from '../matching/special-values';
import { type Fields, fieldsOf, hasField, isObject, isRecord } from '../values';
import { likeness } from './text';

const MAX_DEPTH = 30;
const MAX_CHANGED_MEMBERS = 10;

/** Stands for the side that lacks a field. */
export const ABSENT = Symbol('absent');

export type Container = 'array' | 'object' | 'map' | 'containing';

export interface Member {
  readonly key: unknown;
  readonly difference: Difference;
}

export type Difference =
  | { readonly kind: 'same'; readonly received: unknown }
  | { readonly kind: 'changed'; readonly expected: unknown; readonly received: unknown }
  | {
      readonly kind: 'nested';
      readonly container: Container;
      readonly members: readonly Member[];
      /** There are members beyond those compared. */
      readonly isCut: boolean;
    };

interface Contents {
  readonly container: Container;
  readonly keys: readonly unknown[];
  read(key: unknown): [expected: unknown, received: unknown];
}

function fieldOf(record: Fields, key: unknown): unknown {
  return hasField(record, key as PropertyKey) ? record[key as PropertyKey] : ABSENT;
}

/** Two values side by side, if they are containers of one kind. */
function contentsOf(expected: unknown, received: unknown): Contents | undefined {
  if (!isObject(expected) || !isObject(received) || looksLikeMatcher(received)) return undefined;
  if (looksLikeMatcher(expected)) {
    const { sample, inverse } = expected;
    if (builtInName(expected) !== 'ObjectContaining' || inverse || !isObject(sample)) return;
    return {
      container: 'containing',
      keys: fieldsOf(sample),
      read: (key) => [
        fieldOf(sample, key),
        (key as PropertyKey) in received ? received[key as PropertyKey] : ABSENT,
      ],
    };
  }
  if (types.isMap(expected) && types.isMap(received)) {
    const entryOf = (map: Map<unknown, unknown>, key: unknown): unknown =>
      map.has(key) ? map.get(key) : ABSENT;
    return {
      container: 'map',
      keys: [...new Set([...expected.keys(), ...received.keys()])],
      read: (key) => [entryOf(expected, key), entryOf(received, key)],
    };
  }
  if (![expected, received].every((it) => isRecord(it) && !comparesByIdentity(it))) return;
  if (Array.isArray(expected) !== Array.isArray(received)) return undefined;
  const read = (key: unknown): [unknown, unknown] => [
    fieldOf(expected, key),
    fieldOf(received, key),
  ];
  if (Array.isArray(expected) && Array.isArray(received)) {
    const length = Math.min(expected.length, received.length) + MAX_CHANGED_MEMBERS + 1;
    const keys = [...Array(Math.min(length, Math.max(expected.length, received.length))).keys()];
    return { container: 'array', keys, read };
  }
  const keys = [...new Set([...fieldsOf(expected), ...fieldsOf(received)])];
  return { container: 'object', keys, read };
}

/** Compares values for one diagnosis, and keeps count of the work that it takes. */
export class Differ {
  valuesRead = 0;
  private readonly ancestors: unknown[] = [];

  constructor(private readonly equality: Equality) {}

  compare(expected: unknown, received: unknown): Difference {
    try {
      // What differs inside a cycle is found where the cycle starts.
      const isCycle = this.ancestors.includes(received);
      if (isCycle || this.isSame(expected, received)) return { kind: 'same', received };
      const contents = this.ancestors.length < MAX_DEPTH && contentsOf(expected, received);
      const nested = contents && this.compareMembers(contents, received);
      if (nested) return nested;
    } catch {
      // A value that cannot be read is shown whole.
    }
    return { kind: 'changed', expected, received };
  }

  private isSame(expected: unknown, received: unknown): boolean {
    // As in Jest, a field that is `undefined` is as good as none.
    if (expected === ABSENT) return received === undefined;
    return this.equality.equals(expected, received === ABSENT ? undefined : received);
  }

  private compareMembers(contents: Contents, parent: unknown): Difference | undefined {
    const { container, keys } = contents;
    const members: Member[] = [];
    let changed = 0;
    this.valuesRead += keys.length;
    this.ancestors.push(parent);
    try {
      for (const key of keys) {
        const difference = this.compare(...contents.read(key));
        members.push({ key, difference });
        if (difference.kind !== 'same' && ++changed === MAX_CHANGED_MEMBERS) break;
      }
    } finally {
      this.ancestors.pop();
    }
    if (changed === 0) return undefined;
    return { kind: 'nested', container, members, isCut: members.length < keys.length };
  }
}

/** From 0, for nothing in common, to 1, for equal. */
export function similarityOf(difference: Difference): number {
  switch (difference.kind) {
    case 'same':
      return 1;
    case 'nested': {
      const { members } = difference;
      const sum = members.reduce((total, member) => total + similarityOf(member.difference), 0);
      return 0.1 + (0.9 * sum) / members.length;
    }
    case 'changed': {
      const { expected, received } = difference;
      if ([expected, received].some((it) => isObject(it) || it === ABSENT)) return 0;
      return 0.8 * likeness(String(expected), String(received));
    }
  }
}
