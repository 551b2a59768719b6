// How an argument differs from a rule's, as data. The comparison itself records it.
import { idOf } from '../comparing/kind-of';
import { likeness } from '../text/text';
import { Comparison } from '../comparing/comparison';
import { isObject } from '../comparing/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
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
  | {
      readonly kind: 'changed';
      readonly expected: unknown;
      readonly received: unknown;
      /** Set if a predicate of `satisfying` threw on the received value. */
      readonly threw?: { readonly error: unknown } | undefined;
    }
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
    this.takeThrow();
    if (this.attempt(expected, received, undefined)) return { kind: 'same', received };
    const threw = this.takeThrow();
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
    if (changed === 0) return { kind: 'changed', expected, received, threw };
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

  private takeThrow(): Comparison['predicateThrew'] {
    const threw = this.predicateThrew;
    this.predicateThrew = undefined;
    return threw;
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

export type Change = Extract<Difference, { kind: 'changed' }>;

/** Each place that differs. */
export function changesIn(difference: Difference): Change[] {
  if (difference.kind === 'nested')
    return difference.members.flatMap((it) => changesIn(it.difference));
  return difference.kind === 'changed' ? [difference] : [];
}

/** The likeness of two primitives as text. It is 1 for `42` and `'42'`, and for `'put'` and `'PUT'`. */
function likenessOf({ expected, received }: Change): number | undefined {
  if ([expected, received].some((it) => isObject(it) || it === ABSENT)) return undefined;
  return likeness(String(expected), String(received));
}

/** With another path or other words, `url(…)` and `text(…)` differ as a whole, as a string does. */
function textChangeIn({ expected, members }: Difference & { kind: 'nested' }): Change | undefined {
  if (!/^(?:url|text|template)$/.test(String(ownMatcherOf(expected)?.name))) return undefined;
  const text = members.find(({ key }) => key === 'pathname' || key === 'words');
  return text?.difference.kind === 'changed' ? text.difference : undefined;
}

/**
 * Counts the fields that differ, scaled so that an object with any number of wrong fields is still
 * nearer than a value that differs as a whole. The result is from 0, for equal, to about 1.
 */
export function distanceOf(difference: Difference): number {
  if (difference.kind === 'same') return 0;
  if (difference.kind === 'changed') {
    if (difference.expected === ABSENT || difference.received === ABSENT) return 1.1;
    return likenessOf(difference) === 1 ? 0.1 : 1;
  }
  const count = difference.members.reduce((total, it) => total + distanceOf(it.difference), 0);
  return textChangeIn(difference) ? count : count / (count + 1);
}

/** From 0, for nothing in common, to 1, for equal. Unlike the distance, it goes by characters too. */
export function similarityOf(difference: Difference): number {
  if (difference.kind === 'same') return 1;
  if (difference.kind === 'changed') return 0.8 * (likenessOf(difference) ?? 0);
  const [text, { members }] = [textChangeIn(difference), difference];
  if (text) return similarityOf(text);
  const sum = members.reduce((total, member) => total + similarityOf(member.difference), 0);
  return 0.1 + (0.9 * sum) / members.length;
}
