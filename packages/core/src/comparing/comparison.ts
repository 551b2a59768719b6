import type { Tester } from '@jest/expect-utils';
import {
  innerComparisonOf,
  hasFields,
  isMatcher,
  looksLikeMatcher,
  type AsymmetricMatcher,
} from '../kinds/jest-matchers';
import { withEntriesAsFields } from '../kinds/entries';
import type { Kind } from '../kinds/kind';
import { isRecord, kindOf } from '../kinds/kind-of';
import { BY_IDENTITY, ERROR, RECORD } from '../kinds/kinds';
import {
  type Fields,
  fieldsOf,
  hasField,
  isError,
  isObject,
  isPlainObject,
  mayBeSpecial,
  tagOf,
} from '../values/objects';
import { asyncPredicateError, type Predicate } from '../kinds/predicates';
import { compareArrays, compareNamedFields, compareSymbolFields } from './records';
import type { ComparisonContext } from './comparison-context';
import {
  type Container,
  type Dialect,
  EndlessValueError,
  type Mode,
  type Walk,
} from '../kinds/walk';

/**
 * The limit on nesting for objects that we compare through their getters, such as events. A getter
 * can return a new object each time, so the nesting may be endless without forming a cycle. Values
 * that are nested more deeply than this count as unequal.
 */
const MAX_CONTENTS_DEEP = 200;

/**
 * The deep comparison of an expected value with a received value. It follows the runner's
 * `toHaveBeenCalledWith`, and our tests check it against Jest's. It is stricter for values whose
 * contents the runner cannot see, such as a `Request`.
 */
export class Comparison implements Walk {
  mode: Mode = 'equal';
  /**
   * The number of calls to the user's matchers and equality testers that have not returned yet.
   * After a comparison has thrown, a number above zero tells `Equality` that the error came from
   * the user's code.
   */
  userCodeDepth = 0;
  /** The latest error that a `satisfying` predicate threw, kept so that a report can show it. */
  predicateThrew: { readonly error: unknown } | undefined;
  /**
   * The stack of objects that are being compared, used to detect cycles. It has the form
   * `[expected, received, expected, received, …]`, with the outermost pair first.
   */
  protected readonly open: Fields[] = [];
  private contentsDeep = 0;
  private testers: readonly Tester[];
  /**
   * The list of testers that we give a custom tester as its third argument, to pass to
   * `this.equals`.
   */
  private passedOn: Tester[] | undefined;

  constructor(protected readonly context: ComparisonContext) {
    this.testers = context.testers();
  }

  get dialect(): Dialect {
    return this.context.dialect;
  }

  get isBare(): boolean {
    return this.mode === 'containing' && this.dialect.isBareInsideMatchers;
  }

  member(_container: Container, _key: unknown, expected: unknown, received: unknown): boolean {
    return this.compare(expected, received);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a diagnosis uses them
  differs(_container: Container, _key: unknown, _expected: unknown, _received: unknown): boolean {
    return false;
  }

  matchesUnrecorded(expected: unknown, received: unknown): boolean {
    return this.unrecorded(() => this.compare(expected, received));
  }

  compare(expected: unknown, received: unknown): boolean {
    if (!isObject(expected)) {
      if (this.testers.length === 0) return Object.is(expected, received);
    } else if (typeof expected.asymmetricMatch === 'function') {
      return expected === received || (isMatcher(expected) && this.match(expected, received));
    }
    // If the received value has an `asymmetricMatch` method, it equals no ordinary expected value.
    // We skip this check inside `partial(…)`, so that `partial` can match the fields of a proxy
    // such as `mock<Service>()`, which returns a function for any property name.
    if (looksLikeMatcher(received) && this.mode !== 'partial') return false;
    const verdict = this.testers.length > 0 ? this.askTesters(expected, received) : undefined;
    return verdict ?? this.compareUntested(expected, received);
  }

  read(holder: Fields, key: PropertyKey): unknown {
    return holder[key];
  }

  satisfies(predicate: Predicate, received: unknown): boolean {
    let result: unknown;
    try {
      result = predicate(received);
    } catch (error) {
      this.predicateThrew = { error };
      return false;
    }
    const error = asyncPredicateError(result, predicate, this.context.realm);
    if (!error) return Boolean(result);
    this.predicateThrew = { error };
    throw error;
  }

  inMode(mode: Mode, compare: () => boolean): boolean {
    const outer = this.mode;
    this.mode = mode;
    const verdict = compare();
    this.mode = outer;
    return verdict;
  }

  fields(expected: Fields, received: Fields): boolean {
    return (
      compareNamedFields(this, expected, received) && compareSymbolFields(this, expected, received)
    );
  }

  isInsideInstance(): boolean {
    const isInstance = (it: Fields): boolean =>
      !isPlainObject(it) && !Array.isArray(it) && isRecord(it);
    return this.open.some(isInstance);
  }

  jestTellsApart(expected: unknown, received: unknown): boolean {
    return !this.isBare && this.context.jest().iterableEquality(expected, received) === false;
  }

  /**
   * Saves the state of this comparison, and returns a function that restores the state after a
   * throw.
   */
  protected mark(): () => void {
    const { mode, userCodeDepth, contentsDeep, testers } = this;
    const { length } = this.open;
    return () => {
      Object.assign(this, { mode, userCodeDepth, contentsDeep, testers });
      this.open.length = length;
    };
  }

  private match(matcher: AsymmetricMatcher, received: unknown): boolean {
    const compareInside = innerComparisonOf(matcher);
    if (compareInside) {
      const outer = this.mode;
      this.mode = 'containing';
      const verdict = compareInside(this, received, matcher);
      this.mode = outer;
      if (verdict !== undefined) return verdict;
    }
    this.userCodeDepth++;
    const verdict = matcher.asymmetricMatch(received);
    this.userCodeDepth--;
    return Boolean(verdict);
  }

  /**
   * Whether custom testers get the received value first. Vitest calls them that way, except inside
   * matchers such as `expect.objectContaining`, where every runner puts the expected value first.
   */
  private get swapsForTesters(): boolean {
    return this.dialect.putsReceivedFirst && this.mode !== 'containing';
  }

  private askTesters(expected: unknown, received: unknown): boolean | undefined {
    const { testers, context } = this;
    const passedOn = (this.passedOn ??= context.arrayOf(testers, this.asTester()));
    const [left, right] = this.swapsForTesters ? [received, expected] : [expected, received];
    let verdict: boolean | undefined;
    this.userCodeDepth++;
    // We loop by index, because this array is from the test's realm, where `for…of` is slow for us.
    for (let at = 0; at < testers.length && verdict === undefined; at++)
      verdict = testers[at]?.call(context.testerContext, left, right, passedOn);
    this.userCodeDepth--;
    return verdict;
  }

  /**
   * Wraps this comparison as an equality tester. When a custom tester calls `this.equals` on nested
   * values, those values are then compared by our rules too.
   */
  private asTester(): Tester {
    const tester: Tester = (left: unknown, right: unknown, given) => {
      const [expected, received] = this.swapsForTesters ? [right, left] : [left, right];
      const { testers, passedOn } = this;
      this.testers = given.filter((it) => it !== tester);
      this.passedOn = given;
      const verdict = this.unrecorded(() => this.compareUntested(expected, received));
      Object.assign(this, { testers, passedOn });
      return verdict;
    };
    return tester;
  }

  /**
   * Runs a part of the comparison. A subclass that records differences for a report overrides this
   * method, so that it records nothing during that part.
   */
  protected unrecorded(compare: () => boolean): boolean {
    return compare();
  }

  private compareUntested(expected: unknown, received: unknown): boolean {
    if (Object.is(expected, received)) return true;
    if (!isObject(expected) || !isObject(received)) return false;
    const { open } = this;
    for (let at = open.length - 2; at >= 0; at -= 2) {
      // If an object is already on the `open` stack, it contains itself. As in Jest, the two values
      // are then equal only if both refer back to the same level of nesting. Inside `partial(…)`,
      // we keep comparing when only the received object has been seen before.
      if (open[at] === expected) return open[at + 1] === received;
      if (open[at + 1] === received && this.mode !== 'partial') return false;
    }
    open.push(expected, received);
    const verdict = this.compareObjects(expected, received);
    open.pop();
    open.pop();
    return verdict;
  }

  private compareObjects(expected: Fields, received: Fields): boolean {
    const { mode, context } = this;
    if (mode === 'strict' && !haveSameType(expected, received)) return false;
    if (context.isLiteral(expected)) {
      if (mode === 'partial') {
        if (expected[Symbol.iterator] === undefined)
          return hasFields(this, expected, withEntriesAsFields(received, expected));
      } else if (context.isLiteral(received)) {
        // Equal fields are not enough if one of the literals is an iterable, or a proxy such as
        // `mock<Service>()`. The check for those cases is slow, so we run it only after the fields
        // have matched.
        if (!compareNamedFields(this, expected, received)) return false;
        if (!mayBeSpecial(expected) && !mayBeSpecial(received)) return true;
        if (kindOf(expected) === RECORD && kindOf(received) === RECORD) {
          return (
            tagOf(expected) === tagOf(received) && compareSymbolFields(this, expected, received)
          );
        }
      }
    }
    if (Array.isArray(expected) && Array.isArray(received) && !looksLikeMatcher(received)) {
      return compareArrays(this, expected, received);
    }
    const [kind, otherKind] = [kindOf(expected), kindOf(received)];
    if (mode === 'partial' && kind === RECORD && !Array.isArray(expected)) {
      return hasFields(this, expected, withEntriesAsFields(received, expected));
    }
    if (kind === BY_IDENTITY || otherKind === BY_IDENTITY || looksLikeMatcher(received))
      return false;
    if (Array.isArray(expected) || Array.isArray(received)) return false;
    if (mode !== 'partial') return this.compareByKind(kind, otherKind, expected, received);
    return this.inMode('equal', () => this.compareByKind(kind, otherKind, expected, received));
  }

  private compareByKind(kind: Kind, otherKind: Kind, expected: Fields, received: Fields): boolean {
    if (kind === ERROR || otherKind === ERROR) {
      if (isError(expected) && isError(received)) return this.compareErrors(expected, received);
    }
    if (tagOf(expected) !== tagOf(received)) return false;
    if (kind !== otherKind) {
      // The two objects are normally compared in different ways, such as an object literal and an
      // instance with only `#private` fields. Since we ignore classes, they are still equal if
      // their enumerable fields are. We require at least one defined field, because otherwise `{}`
      // would equal every instance that has only private fields.
      const hasValues = fieldsOf(expected).some((key) => expected[key] !== undefined);
      const areIterable = Symbol.iterator in expected && Symbol.iterator in received;
      return hasValues && !areIterable && this.fields(expected, received);
    }
    if (kind.compare) return kind.compare(this, expected, received);
    if (!kind.content) return this.fields(expected, received);
    const [wanted, given] = [kind.content(expected), kind.content(received)];
    if (!wanted || !given) return false;
    if (++this.contentsDeep > MAX_CONTENTS_DEEP) throw new EndlessValueError();
    const verdict = this.fields(wanted, given);
    this.contentsDeep--;
    return verdict;
  }

  private compareErrors(expected: Error & Fields, received: Error & Fields): boolean {
    if (this.mode === 'strict') {
      const keys = ['name', 'message', 'cause', 'errors'].filter((key) => !hasField(expected, key));
      const isEqual = (key: string): boolean =>
        this.member('object', key, expected[key], received[key]);
      return keys.every(isEqual) && this.fields(expected, received);
    }
    const haveSameTag = (): boolean => tagOf(expected) === tagOf(received);
    if (this.dialect.compareErrors)
      return haveSameTag() && this.dialect.compareErrors(this, expected, received);
    if (expected.message !== received.message) return false;
    const { Error: TestError } = this.context.realm;
    if ([expected, received].every((it) => it instanceof TestError)) return true;
    // An error that Node itself created is not an instance of the test's `Error`. Jest treats such
    // an error as an ordinary object and compares its fields, so we compare them too.
    return haveSameTag() && this.fields(expected, received);
  }
}

function haveSameType(expected: Fields, received: Fields): boolean {
  return (
    expected.constructor === received.constructor ||
    (Array.isArray(expected) && Array.isArray(received))
  );
}
