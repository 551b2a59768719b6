// How an argument differs from a rule's, as data. The comparison itself records it.
import { idOf } from '../comparing/kind-of';
import { likeness } from '../text/text';
import { Comparison } from '../comparing/comparison';
import { isObject } from '../comparing/objects';
import { ABSENT, type Container, type Mode } from '../comparing/walk';

const MAX_DEPTH = 30;
const MAX_CHANGED_MEMBERS = 10;
const MAX_DESCENTS = 300;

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
      /** There may be members beyond those compared. */
      readonly isCut: boolean;
      readonly expected: unknown;
      readonly received: unknown;
    };

interface FoundMembers {
  container: Container;
  readonly members: Member[];
  changed: number;
}

/** Compares values for one diagnosis, and keeps count of the work that it takes. */
export class Differ extends Comparison {
  valuesRead = 0;
  /** How many pairs a subclass has taken for equal without comparing them. */
  skips = 0;
  private found: FoundMembers | undefined;
  private depth = 0;
  private descents = 0;

  differenceOf(expected: unknown, received: unknown): Difference {
    if (this.depth === 0) this.descents = 0;
    if (this.attempt(expected, received, undefined)) return { kind: 'same', received };
    const found: FoundMembers = { container: 'object', members: [], changed: 0 };
    // The bytes inside an id say nothing, so it differs as a whole.
    if (
      isObject(expected) &&
      idOf(expected) === undefined &&
      this.depth < MAX_DEPTH &&
      this.descents++ < MAX_DESCENTS
    ) {
      this.attempt(expected, received, found);
    }
    const { container, members, changed } = found;
    if (changed === 0) return { kind: 'changed', expected, received };
    const isCut = changed === MAX_CHANGED_MEMBERS;
    return { kind: 'nested', container, members, isCut, expected, received };
  }

  /** A rule's `args`, as this differ may read them. */
  readable(args: readonly unknown[] | undefined): readonly unknown[] | undefined {
    return args;
  }

  /** Called once the rules have been compared as they are written. */
  startFixSearch(): void {
    // Only a subclass minds.
  }

  /** The verdict alone. A value that cannot be read matches nothing. */
  matches(expected: unknown, received: unknown, mode: Mode = 'equal'): boolean {
    return this.inMode(mode, () => this.attempt(expected, received, undefined));
  }

  override compare(expected: unknown, received: unknown): boolean {
    this.valuesRead++;
    return super.compare(expected, received);
  }

  override member(
    container: Container,
    key: unknown,
    expected: unknown,
    received: unknown,
  ): boolean {
    if (!this.found) return this.compare(expected, received);
    return record(this.found, container, key, this.differenceOf(expected, received));
  }

  override differs(
    container: Container,
    key: unknown,
    expected: unknown,
    received: unknown,
  ): boolean {
    if (!this.found) return false;
    return record(this.found, container, key, { kind: 'changed', expected, received });
  }

  protected override unrecorded(compare: () => boolean): boolean {
    const { found } = this;
    this.found = undefined;
    const verdict = compare();
    this.found = found;
    return verdict;
  }

  private attempt(expected: unknown, received: unknown, found: FoundMembers | undefined): boolean {
    const outer = this.found;
    const goBack = this.mark();
    this.found = found;
    this.depth++;
    try {
      return this.compare(expected, received);
    } catch {
      // A value that cannot be read is shown whole.
      goBack();
      return false;
    } finally {
      this.found = outer;
      this.depth--;
    }
  }
}

/** Returns whether to go on to the next member. */
function record(
  found: FoundMembers,
  container: Container,
  key: unknown,
  difference: Difference,
): boolean {
  if (found.members.length === 0) found.container = container;
  const isIndex = container === 'array' && typeof key === 'string' && /^\d+$/.test(key);
  found.members.push({ key: isIndex ? Number(key) : key, difference });
  return difference.kind === 'same' || ++found.changed < MAX_CHANGED_MEMBERS;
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
      // Another value is still nearer than a field that one side lacks.
      return 0.01 + 0.79 * likeness(String(expected), String(received));
    }
  }
}

/** Whether each value that differs reads the same, as `42` and `'42'` do. */
export function differsOnlyInType(difference: Difference): boolean {
  if (difference.kind === 'nested')
    return difference.members.every((it) => differsOnlyInType(it.difference));
  if (difference.kind === 'same') return true;
  const { expected, received } = difference;
  return !isObject(expected) && !isObject(received) && String(expected) === String(received);
}
