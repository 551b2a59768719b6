import { types } from '../runtime/node-modules';
import { Comparison } from './comparison';
import { isObject } from '../values/objects';
import { ComparisonContext } from './comparison-context';
import { isAsyncPredicateError } from '../kinds/predicates';
import { compareLiterals } from './quick-comparison';
import { EndlessValueError } from '../kinds/walk';

const MAX_VALUES_READ = 100_000;

/** The way in to the comparison. It decides which of the errors thrown on the way reach the caller. */
export class Equality {
  /** A walk that ends without a throw is as good as new, and to make one is much of a small comparison. */
  private spare: Comparison | undefined;

  constructor(
    readonly context: ComparisonContext,
    private readonly Walker: typeof Comparison = Comparison,
  ) {}

  /** A custom tester can make anything equal, so it switches every short cut off. */
  hasTesters(): boolean {
    return this.context.testers().length > 0;
  }

  withoutTesters(): Equality {
    const { realm, jest, dialect } = this.context;
    return new Equality(new ComparisonContext(realm, jest, () => [], dialect), this.Walker);
  }

  /** Compares a value from a rule with one from a call. */
  equals(expected: unknown, received: unknown): boolean {
    // A walk remembers the custom testers, so with those each comparison has its own.
    const mayReuse = !this.hasTesters();
    const walk = (mayReuse && this.spare) || new this.Walker(this.context);
    this.spare = undefined;
    try {
      const verdict = walk.compare(expected, received);
      if (mayReuse) this.spare = walk;
      return verdict;
    } catch (error) {
      if (isAsyncPredicateError(error)) throw error;
      // A value that cannot be read equals nothing. The error of a user's matcher or tester goes on.
      const isEndless = error instanceof EndlessValueError || isStackOverflow(error);
      if (walk.usersCode === 0 || isEndless || isUnreadable([expected, received])) return false;
      throw error;
    }
  }

  /** Compares a rule's `args` with as many arguments of a call. */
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
      // The full comparison decides what a value that cannot be read means.
      return undefined;
    }
  }
}

function isStackOverflow(error: unknown): boolean {
  return isObject(error) && error.message === 'Maximum call stack size exceeded';
}

/** Whether reading `root` throws: it holds a revoked proxy, or a getter that throws. */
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
