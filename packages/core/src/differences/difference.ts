// How an argument differs from a rule's, as data. The comparison itself records it.
import { idOf } from '../kinds/kind-of';
import { Comparison } from '../comparing/comparison';
import { builtInName } from '../kinds/jest-matchers';
import { type Fields, isObject } from '../values/objects';
import type { Container, Mode } from '../kinds/walk';

const MAX_DEPTH = 30;
const MAX_CHANGED_MEMBERS = 10;
const MAX_DESCENTS = 300;

export interface Difference {
  /** `'changed'` values differ as a whole, and `'nested'` values differ in some of their `members`. */
  readonly kind: 'same' | 'changed' | 'nested';
  readonly expected: unknown;
  readonly received: unknown;
  /** For a member: its key, and what holds it. */
  readonly key?: unknown;
  readonly container?: Container;
  readonly members: readonly Difference[];
  /** Set if a predicate of `satisfying` threw on the received value. */
  readonly threw?: { readonly error: unknown } | undefined;
}

/** Whether the comparison stopped at these members, so that there may be more. */
export function areCut(members: readonly Difference[]): boolean {
  return members.filter((it) => it.kind !== 'same').length >= MAX_CHANGED_MEMBERS;
}

type Member = Parameters<Comparison['member']>;

/** Compares values for one diagnosis, and keeps count of the work that it takes. */
export class Differ extends Comparison {
  valuesRead = 0;
  /** How many pairs a subclass has taken for equal without comparing them. */
  skips = 0;
  private found: Difference[] | undefined;
  private depth = 0;
  private descents = 0;

  differenceOf(expected: unknown, received: unknown): Difference {
    if (this.depth === 0) this.descents = 0;
    const [earlierThrow, members] = [this.predicateThrew, [] as Difference[]];
    if (this.attempt(expected, received)) return { kind: 'same', expected, received, members };
    const threw = this.predicateThrew === earlierThrow ? undefined : this.predicateThrew;
    // The bytes inside an id say nothing, so it differs as a whole.
    const hasMembers = isObject(expected) && idOf(expected) === undefined;
    if (hasMembers && this.depth < MAX_DEPTH && this.descents++ < MAX_DESCENTS)
      this.attempt(expected, received, members);
    return members.some((it) => it.kind !== 'same')
      ? { kind: 'nested', expected, received, members }
      : { kind: 'changed', expected, received, members: [], threw };
  }

  /** A rule's `args`, as this differ may read them. */
  readable(args: readonly unknown[] | undefined): readonly unknown[] | undefined {
    return args;
  }

  /** Called once the rules have been compared as they are written. */
  startFixSearch(): void {
    // Only `CautiousDiffer` acts on this.
  }

  /** The verdict alone. A value that cannot be read matches nothing. */
  matches(expected: unknown, received: unknown, mode: Mode = 'equal'): boolean {
    return this.inMode(mode, () => this.attempt(expected, received));
  }

  override compare(expected: unknown, received: unknown): boolean {
    this.valuesRead++;
    const isEqual = super.compare(expected, received);
    if (!isEqual && this.found && builtInName(expected) === 'ArrayContaining')
      this.found.push(...this.nearestElement(expected as Fields, received));
    return isEqual;
  }

  override member(...[container, key, expected, received]: Member): boolean {
    if (!this.found) return this.compare(expected, received);
    return record(this.found, container, key, this.differenceOf(expected, received));
  }

  override differs(...[container, key, expected, received]: Member): boolean {
    if (!this.found) return false;
    return record(this.found, container, key, { kind: 'changed', expected, received, members: [] });
  }

  protected override unrecorded(compare: () => boolean): boolean {
    const { found } = this;
    this.found = undefined;
    const verdict = compare();
    this.found = found;
    return verdict;
  }

  /** How the nearest element differs from the first object that `expect.arrayContaining` misses. */
  private nearestElement({ sample }: Fields, received: unknown): Difference[] {
    if (!Array.isArray(sample) || !Array.isArray(received)) return [];
    const missed: unknown = sample.find((it) => !received.some((one) => this.matches(it, one)));
    const all = received
      .slice(0, 100)
      .map((it, key) => ({ ...this.differenceOf(missed, it), key }));
    const nested = all.filter((it) => it.kind === 'nested');
    const [nearest] = nested.sort((a, b) => changesIn(a).length - changesIn(b).length);
    return nearest ? [{ ...nearest, container: 'array' }] : [];
  }

  private attempt(expected: unknown, received: unknown, found?: Difference[]): boolean {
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
function record(found: Difference[], container: Container, key: unknown, it: Difference): boolean {
  const isIndex = container === 'array' && typeof key === 'string' && /^\d+$/.test(key);
  found.push({ ...it, container, key: isIndex ? Number(key) : key });
  return it.kind === 'same' || !areCut(found);
}

/** Each place that differs. */
export function changesIn(difference: Difference): Difference[] {
  return difference.kind === 'changed' ? [difference] : difference.members.flatMap(changesIn);
}

/** The differences from the top down to the first place that differs. */
export function pathIn(difference: Difference): Difference[] {
  const first = difference.members.find((it) => it.kind !== 'same');
  return [difference, ...(first ? pathIn(first) : [])];
}
