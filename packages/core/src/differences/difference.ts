// Finds out how a received argument differs from the expected one, and describes that as data.
// `Differ` extends `Comparison`, the class that decides whether a call matches a rule, so a report
// and the mock always agree on whether two values are equal.
import { idOf } from '../kinds/kind-of';
import { Comparison } from '../comparing/comparison';
import { builtInName } from '../kinds/jest-matchers';
import { type Fields, isObject } from '../values/objects';
import type { Container, Mode } from '../kinds/walk';

const MAX_DEPTH = 30;
const MAX_CHANGED_MEMBERS = 10;
const MAX_DESCENTS = 300;

export interface Difference {
  /**
   * `'nested'` means that the difference lies in some of the `members`, such as one field of an
   * object. `'changed'` means that the values differ and we do not break the difference down
   * further, as with `1` and `2`.
   */
  readonly kind: 'same' | 'changed' | 'nested';
  readonly expected: unknown;
  readonly received: unknown;
  /**
   * If the compared values are members of an object, array or map, `key` is the key under which
   * they are stored, and `container` says which of these holds them.
   */
  readonly key?: unknown;
  readonly container?: Container;
  readonly members: readonly Difference[];
  /** Set if a predicate of `satisfying` threw on the received value. */
  readonly threw?: { readonly error: unknown } | undefined;
}

/** Whether so many members differ that the comparison stopped early, and others may differ too. */
export function stoppedEarlyAt(members: readonly Difference[]): boolean {
  return members.filter((it) => it.kind !== 'same').length >= MAX_CHANGED_MEMBERS;
}

type Member = Parameters<Comparison['member']>;

/**
 * Compares values for one report, records how they differ, and counts the values that it has read.
 */
export class Differ extends Comparison {
  valuesRead = 0;
  /** How many pairs of values `CautiousDiffer` has assumed to be equal without comparing them. */
  skips = 0;
  private found: Difference[] | undefined;
  private depth = 0;
  private descents = 0;

  differenceOf(expected: unknown, received: unknown): Difference {
    if (this.depth === 0) this.descents = 0;
    const [earlierThrow, members] = [this.predicateThrew, [] as Difference[]];
    if (this.attempt(expected, received)) return { kind: 'same', expected, received, members };
    const threw = this.predicateThrew === earlierThrow ? undefined : this.predicateThrew;
    // An object whose `toJSON` gives a primitive, such as MongoDB's `ObjectId`, is reported as a
    // whole, since the bytes inside it tell the user nothing.
    const hasMembers = isObject(expected) && idOf(expected) === undefined;
    if (hasMembers && this.depth < MAX_DEPTH && this.descents++ < MAX_DESCENTS)
      this.attempt(expected, received, members);
    return members.some((it) => it.kind !== 'same')
      ? { kind: 'nested', expected, received, members }
      : { kind: 'changed', expected, received, members: [], threw };
  }

  /**
   * Returns `args` in a form that is safe to read. `CautiousDiffer` overrides this to hide getters.
   */
  readable(args: readonly unknown[] | undefined): readonly unknown[] | undefined {
    return args;
  }

  /**
   * Tells the differ that all the rules have been compared with the call, and that the search for
   * looser `args` that would match the call is about to begin.
   */
  startFixSearch(): void {
    // This class has nothing to prepare. `CautiousDiffer` overrides the method.
  }

  /**
   * Whether the values match. This method does not record how they differ, and it returns false if
   * the comparison throws.
   */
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

  /**
   * Takes the first element that `expect.arrayContaining` did not find in the received array, and
   * returns how the most similar received element differs from it.
   */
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
      // Reading a value threw. We restore the comparison's state, and treat the values as
      // different.
      goBack();
      return false;
    } finally {
      this.found = outer;
      this.depth--;
    }
  }
}

/**
 * Adds a member's difference to `found`, and returns whether to go on to compare the next member.
 */
function record(found: Difference[], container: Container, key: unknown, it: Difference): boolean {
  const isIndex = container === 'array' && typeof key === 'string' && /^\d+$/.test(key);
  found.push({ ...it, container, key: isIndex ? Number(key) : key });
  return it.kind === 'same' || !stoppedEarlyAt(found);
}

/**
 * Returns the innermost differences. For `{ user: { id: 1 } }` and `{ user: { id: 2 } }`, that is
 * the one difference between `1` and `2`.
 */
export function changesIn(difference: Difference): Difference[] {
  return difference.kind === 'changed' ? [difference] : difference.members.flatMap(changesIn);
}

/**
 * Returns the chain of differences from the outermost value down to the first value that differs.
 */
export function pathIn(difference: Difference): Difference[] {
  const first = difference.members.find((it) => it.kind !== 'same');
  return [difference, ...(first ? pathIn(first) : [])];
}
