import { types } from '../runtime/node-modules';
import { Comparison } from './comparison';
import { isObject } from '../values/objects';
import { ComparisonContext } from './comparison-context';
import { isAsyncPredicateError } from '../kinds/predicates';
import { compareLiterals } from './quick-comparison';
import { EndlessValueError } from '../kinds/walk';

const MAX_VALUES_READ = 100_000;

/**
 * The entry point of the deep comparison. If a comparison throws, this class decides whether the
 * caller gets the error or the values just count as unequal.
 */
export class Equality {
  /**
   * A `Comparison` that we keep for reuse, because creating one is a large part of the cost of
   * comparing small values. It is safe to reuse unless it ended by throwing.
   */
  private spare: Comparison | undefined;

  constructor(
    readonly context: ComparisonContext,
    private readonly Walker: typeof Comparison = Comparison,
  ) {}

  /**
   * Whether the test has custom equality testers. A tester can make any two values equal, so
   * callers must then skip their fast paths.
   */
  hasTesters(): boolean {
    return this.context.testers().length > 0;
  }

  withoutTesters(): Equality {
    const { realm, jest, dialect } = this.context;
    return new Equality(new ComparisonContext(realm, jest, () => [], dialect), this.Walker);
  }

  /** Compares a value from a rule with one from a call. */
  equals(expected: unknown, received: unknown): boolean {
    // A `Comparison` caches the list of custom testers, so we do not reuse it if there are any.
    const mayReuse = !this.hasTesters();
    const walk = (mayReuse && this.spare) || new this.Walker(this.context);
    this.spare = undefined;
    try {
      const verdict = walk.compare(expected, received);
      if (mayReuse) this.spare = walk;
      return verdict;
    } catch (error) {
      if (isAsyncPredicateError(error)) throw error;
      // If the user's own matcher or equality tester threw, we rethrow the error, unless the values
      // are to blame. They are to blame if they never end, like an infinite iterable, or throw when
      // read, like a revoked proxy. In all other cases, the values count as unequal.
      const isEndless = error instanceof EndlessValueError || isStackOverflow(error);
      if (walk.userCodeDepth === 0 || isEndless || isUnreadable([expected, received])) return false;
      throw error;
    }
  }

  /** Compares a rule's `args` with a call's arguments. Both lists must have the same length. */
  sameArguments(expected: readonly unknown[], received: readonly unknown[]): boolean {
    if (this.hasTesters()) {
      const { context } = this;
      return context.dialect.putsReceivedFirst
        ? expected.every((wanted, position) => this.equals(wanted, received[position]))
        : this.equals(context.arrayOf(expected), context.arrayOf(received));
    }
    for (let position = 0; position < expected.length; position++) {
      const wanted = expected[position];
      const given = received[position];
      const holds =
        isObject(wanted) || isObject(given)
          ? (this.quickVerdict(wanted, given) ?? this.equals(wanted, given))
          : Object.is(wanted, given);
      if (!holds) return false;
    }
    return true;
  }

  private quickVerdict(expected: unknown, received: unknown): boolean | undefined {
    if (!isObject(expected) || !isObject(received)) return undefined;
    try {
      return compareLiterals(this.context, expected, received);
    } catch {
      // A value threw when we read it. The full comparison decides how to handle that.
      return undefined;
    }
  }
}

function isStackOverflow(error: unknown): boolean {
  return isObject(error) && error.message === 'Maximum call stack size exceeded';
}

/** Whether reading `root` deeply throws, as it does for a revoked proxy or a getter that throws. */
export function isUnreadable(root: unknown): boolean {
  const found = new Set([root]);
  try {
    for (const value of found) {
      if (!isObject(value) || ArrayBuffer.isView(value) || types.isStringObject(value)) continue;
      const members = types.isMap(value) || types.isSet(value) ? value : Object.values(value);
      for (const member of members) {
        if (found.size < MAX_VALUES_READ && isObject(member)) found.add(member);
      }
    }
    return false;
  } catch {
    return true;
  }
}
