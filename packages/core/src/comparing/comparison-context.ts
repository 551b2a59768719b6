import type { EqualsFunction, Tester, TesterContext } from '@jest/expect-utils';
import { customTestersOf } from '../kinds/jest-matchers';
import { type Fields, isError } from '../values/objects';
import { type Dialect, JEST_DIALECT } from '../kinds/walk';

/** The globals that the user's code knows. In a Jest run they are not this module's. */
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

/** What a comparison must know of the test that it is made for. */
export class ComparisonContext {
  /** The `this` of custom testers. Jest's own `equals` would not know the test's errors for errors. */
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

  // Reading a test's global is slow, so these are kept. Jest never replaces its array of testers.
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

  /** Whether it is an object literal made in the test. These have a quicker way to the same verdict. */
  isLiteral(value: Fields): boolean {
    return Object.getPrototypeOf(value) === this.objectPrototype && value.$$typeof === undefined;
  }

  /** A copy that is an array of the test's realm. */
  arrayOf<Item>(items: readonly Item[], last?: Item): Item[] {
    // `from` is several times slower across realms.
    const copy = new this.RealmArray<Item>();
    for (let at = 0; at < items.length; at++) copy[at] = items[at] as Item;
    if (last) copy[items.length] = last;
    return copy;
  }
}
