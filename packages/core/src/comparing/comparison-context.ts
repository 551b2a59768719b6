import type { EqualsFunction, Tester, TesterContext } from '@jest/expect-utils';
import { customTestersOf } from '../kinds/jest-matchers';
import { type Fields, isError } from '../values/objects';
import { type Dialect, JEST_DIALECT } from '../kinds/walk';

/**
 * The globals that the user's code sees. Jest runs each test file in its own `vm` context, so these
 * can differ from the globals of this module.
 */
export type Realm = Pick<
  typeof globalThis,
  | 'Array'
  | 'Error'
  | 'Object'
  | 'Promise'
  | 'RangeError'
  | 'TypeError'
  | 'setTimeout'
  | 'clearTimeout'
  | 'console'
>;

export interface JestEquality {
  readonly equals: EqualsFunction;
  readonly iterableEquality: (expected: unknown, received: unknown) => boolean | undefined;
}

const NO_TESTERS: readonly Tester[] = [];

/**
 * What a comparison needs from the running test: its globals, its custom equality testers and the
 * runner's way of comparing.
 */
export class ComparisonContext {
  /**
   * The object that custom equality testers get as `this`. The test runs in its own `vm` context,
   * and Jest's `equals` on its own would not recognize an error from that context as an error. We
   * therefore wrap `equals` in a function that does recognize such errors.
   */
  readonly testerContext: TesterContext = {
    equals: (expected, received, testers = [], strict) => {
      const ask = (left: unknown, right: unknown): boolean | undefined => {
        for (const tester of testers) {
          const verdict = tester.call(this.testerContext, left, right, testers);
          if (verdict !== undefined) return verdict;
        }
        const isByMessage = !this.dialect.compareErrors && isError(left) && isError(right);
        return isByMessage ? left.message === right.message : undefined;
      };
      return this.jest().equals(expected, received, [ask], strict);
    },
  };

  // The next three fields are caches, because reading a global of the test's realm is slow. `found`
  // holds Jest's array of custom equality testers. It cannot become outdated, because Jest adds new
  // testers to that same array.
  private readonly objectPrototype: object;
  private readonly RealmArray: ArrayConstructor;
  private found: readonly Tester[] | undefined;

  constructor(
    readonly realm: Realm,
    readonly jest: () => JestEquality,
    private readonly findTesters: (realm: Realm) => readonly Tester[] | undefined = customTestersOf,
    readonly dialect: Dialect = JEST_DIALECT,
  ) {
    this.objectPrototype = realm.Object.prototype;
    this.RealmArray = realm.Array;
  }

  testers(): readonly Tester[] {
    return (this.found ??= this.findTesters(this.realm)) ?? NO_TESTERS;
  }

  /**
   * Whether the value is an object literal from the test's realm, and not a React element or one of
   * Jest's matchers. The comparison has a fast path for such objects.
   */
  isLiteral(value: Fields): boolean {
    return Object.getPrototypeOf(value) === this.objectPrototype && value.$$typeof === undefined;
  }

  /** Copies the items, followed by `last` if it is given, into an array of the test's realm. */
  arrayOf<Item>(items: readonly Item[], last?: Item): Item[] {
    // We copy in a loop, because `Array.from` is several times slower across realms.
    const copy = new this.RealmArray<Item>();
    for (let at = 0; at < items.length; at++) copy[at] = items[at] as Item;
    if (last) copy[items.length] = last;
    return copy;
  }
}
