// Proves that one expected value covers another, which means that it matches every argument that
// the other matches. For example, `expect.any(String)` covers `'tea'`. Where we find no proof, the
// answer is false. A proof runs only the runner's built-in matchers and ours, only on plain data,
// and never runs a user's predicate.
import { types } from '../runtime/node-modules';
import { Comparison } from '../comparing/comparison';
import type { Equality } from '../comparing/equality';
import {
  isOrdinary,
  isSurelyLiteral,
  isSurelyRecord,
  peek,
  timeOf,
  UNKNOWN,
} from '../values/inert';
import { type AsymmetricMatcher, builtInName } from '../kinds/jest-matchers';
import {
  type ClassKind,
  factsOf,
  isInverse,
  kindOfClass,
  knownClassOf,
  knownNameOf,
  knownTextOf,
  OBJECT_OR_NULL,
  type Proof,
  requiredFieldsOf,
  SOMETHING,
} from './matcher-facts';
import { type Fields, fieldsOf, hasField, isError, isObject, ownValue } from '../values/objects';
import { createMatcher } from '../comparing/own-matchers';

const MAX_DEPTH = 8;
const NOT_OBJECTS: readonly unknown[] = [
  ...['String', 'Number', 'Boolean', 'BigInt', 'Symbol', 'Function'],
  SOMETHING,
];

function mayBeMatcher(value: unknown): boolean {
  return isObject(value) && peek(value, 'asymmetricMatch') !== undefined;
}

/** Whether every value nested in these object literals and arrays passes `isFine`. */
function holdsOnly(value: unknown, isFine: (leaf: unknown) => boolean, depth = 0): boolean {
  const isData = isSurelyLiteral(value) || (isSurelyRecord(value) && Array.isArray(value));
  if (!isData) return value !== UNKNOWN && isFine(value);
  return (
    depth < MAX_DEPTH &&
    fieldsOf(value).every((key) => holdsOnly(peek(value, key), isFine, depth + 1))
  );
}

/**
 * Whether the value consists only of object literals, arrays, dates and primitives other than
 * `undefined`. A proof can run a matcher on such a value to learn what the matcher would say about
 * any argument that equals the value.
 */
function isPureData(value: unknown): boolean {
  return holdsOnly(value, (it) => (isObject(it) ? timeOf(it) !== undefined : it !== undefined));
}

/**
 * Whether the matcher, and every matcher inside it, gives the same result for any two equal
 * arguments. That is not true of `same` or `instanceOf`, for example.
 */
function treatsEqualValuesAlike(value: unknown): boolean {
  return holdsOnly(value, (it) => {
    if (!mayBeMatcher(it)) return true;
    const facts = factsOf(it);
    return (
      facts !== undefined &&
      !facts.tellsEqualValuesApart &&
      !isInverse(it) &&
      treatsEqualValuesAlike((it as AsymmetricMatcher).sample)
    );
  });
}

function isExact(value: unknown): value is AsymmetricMatcher {
  return /^(?:same|strict)$/.test(String(knownNameOf(value)));
}

/**
 * Returns the classes in this prototype chain, nearest first. The search stops at a proxy, because
 * reading from the proxy would run the user's code.
 */
function classesFrom(prototype: unknown): ClassKind[] {
  if (!isObject(prototype) || types.isProxy(prototype)) return [];
  const Class = ownValue(prototype, 'constructor');
  const above = classesFrom(Object.getPrototypeOf(prototype));
  return typeof Class === 'function' ? [kindOfClass(Class), ...above] : above;
}

/** Returns the classes that this particular value is an instance of. */
function classesOfValue(value: unknown): ClassKind[] {
  if (value == null) return [];
  if (typeof value === 'function') return ['Function'];
  if (!isObject(value)) return [(Object(value) as object).constructor.name];
  const classes = types.isProxy(value) ? [] : classesFrom(Object.getPrototypeOf(value));
  return [...classes, ...(Array.isArray(value) ? ['Array'] : []), 'Object'];
}

/**
 * Returns the classes that every value equal to this value must have. For `new User()` that is only
 * `Object`, because a plain object with the same fields is equal to it.
 */
function classesOfEqualValues(value: unknown): ClassKind[] {
  if (!isOrdinary(value) || isError(value)) return classesOfValue(value);
  return Array.isArray(value) ? ['Array', 'Object'] : ['Object'];
}

/**
 * Returns a class followed by its superclasses, ending with `Object`. As in `expect.any`, classes
 * such as `String` and `Number` stand for primitives, so their result does not include `Object`.
 */
function withSuperclasses(kind: ClassKind): ClassKind[] {
  const own = kindOfClass(kind);
  if (NOT_OBJECTS.includes(own) || own === OBJECT_OR_NULL) return [own];
  return [own, ...(isObject(kind) ? classesFrom(peek(kind, 'prototype')) : []), 'Object'];
}

/**
 * A comparison that throws when it reaches a predicate or a custom matcher, because a proof must
 * not run the user's code.
 */
class WithoutUsersCode extends Comparison {
  override compare(expected: unknown, received: unknown): boolean {
    const isUnknown = mayBeMatcher(expected) && knownNameOf(expected) === undefined;
    return isUnknown ? this.satisfies() : super.compare(expected, received);
  }

  override satisfies(): never {
    throw new Error("Only the user's code could tell.");
  }
}

/**
 * Whether two matchers of the same type were given the same arguments. Jest keeps the first
 * argument in `sample`, and the second argument of `expect.closeTo` in `precision`.
 */
function haveSameArguments(one: AsymmetricMatcher, other: AsymmetricMatcher): boolean {
  return ['sample', 'precision'].every((key) => Object.is(peek(one, key), peek(other, key)));
}

function withoutNot(matcher: unknown): unknown {
  return Object.create(matcher as object, { inverse: { value: false } });
}

class Coverage implements Proof {
  private depth = 0;

  constructor(private readonly equality: Equality) {}

  covers(wide: unknown, narrow: unknown): boolean {
    if (wide === UNKNOWN || narrow === UNKNOWN) return false;
    if (Object.is(wide, narrow)) return true;
    if (this.equality.hasTesters() || this.depth > MAX_DEPTH) return false;
    this.depth++;
    const [wanted, given] = [this.withoutPartialOfArray(wide), this.withoutPartialOfArray(narrow)];
    const verdict =
      (mayBeMatcher(wanted)
        ? this.matcherCovers(wanted as AsymmetricMatcher, given)
        : this.valueCovers(wanted, given)) || this.coversSampleOf(wanted, given);
    this.depth--;
    return verdict;
  }

  takes(matcher: AsymmetricMatcher, value: unknown): boolean {
    return isPureData(value) && this.verdictOf(matcher, value) === true;
  }

  refuses(matcher: unknown, value: null | undefined): boolean {
    return knownNameOf(matcher) !== undefined && this.verdictOf(matcher, value) === false;
  }

  isWithin(narrow: unknown, wide: ClassKind): boolean {
    const kinds = this.kindsOf(narrow);
    if (wide === OBJECT_OR_NULL) return kinds.includes('Object') || kinds.includes(wide);
    if (wide === SOMETHING) return kinds.length > 0 && !kinds.includes(OBJECT_OR_NULL);
    return kinds.includes(kindOfClass(wide));
  }

  coversFields(wide: AsymmetricMatcher, narrow: unknown): boolean {
    const [wanted, required] = [this.fieldsRequiredBy(wide), this.fieldsRequiredBy(narrow)];
    const hasFields = isSurelyLiteral(narrow) || (isSurelyRecord(narrow) && !Array.isArray(narrow));
    const given = required ?? (hasFields ? narrow : {});
    if (!wanted || !this.isWithin(narrow, OBJECT_OR_NULL)) return false;
    // A key in an object literal does not prove that the argument has that field. If the key's
    // matcher accepts `undefined`, the argument may lack the field.
    const isRequired = (key: PropertyKey): boolean =>
      hasField(given, key) &&
      (required !== undefined ||
        peek(given, key) === null ||
        this.kindsOf(peek(given, key)).length > 0 ||
        this.refuses(peek(given, key), undefined));
    // `written` has the fields of `wide` as the user wrote them, and `wanted` has the same fields
    // with each nested object wrapped in `partial`. The wrapped object matches everything that the
    // written object matches, so a proof for either form is enough.
    const written = (!required && requiredFieldsOf(wide)) || wanted;
    const coversField = (key: PropertyKey): boolean =>
      [...new Set([peek(wanted, key), peek(written, key)])].some((it) =>
        this.covers(it, peek(given, key)),
      );
    return fieldsOf(wanted).every((key) => isRequired(key) && coversField(key));
  }

  /**
   * Returns whether the matcher accepts the value. Returns `undefined` if only the user's code
   * could tell, or if the value cannot be read.
   */
  private verdictOf(matcher: unknown, value: unknown): boolean | undefined {
    try {
      return new WithoutUsersCode(this.equality.context).compare(matcher, value);
    } catch {
      return undefined;
    }
  }

  /** Returns the classes that every argument matched by `narrow` is known to belong to. */
  private kindsOf(narrow: unknown): ClassKind[] {
    if (isExact(narrow) && !mayBeMatcher(narrow.sample)) return classesOfValue(narrow.sample);
    if (!mayBeMatcher(narrow)) return classesOfEqualValues(narrow);
    const kind = knownClassOf(narrow);
    if (kind !== undefined) return withSuperclasses(kind);
    // Whether `expect.objectContaining({})` accepts non-objects depends on the runner and its
    // version, so we try the matcher on `undefined`.
    const isForObjects = knownNameOf(narrow) === 'ObjectContaining' && !isInverse(narrow);
    return isForObjects && this.refuses(narrow, undefined) ? [OBJECT_OR_NULL] : [];
  }

  private matcherCovers(wide: AsymmetricMatcher, narrow: unknown): boolean {
    const facts = factsOf(wide);
    if (!facts) return false;
    // If the matcher `wide` gives the same result for every argument that equals `narrow`, then
    // running the matcher once, on `narrow` itself, decides the question.
    const isDecided = isObject(narrow)
      ? isPureData(narrow) && treatsEqualValuesAlike(wide)
      : builtInName(wide) !== undefined ||
        (!facts.tellsEqualValuesApart && treatsEqualValuesAlike(wide.sample));
    if (isDecided) return this.verdictOf(wide, narrow) === true;
    if (isInverse(wide))
      return isInverse(narrow) && this.covers(withoutNot(narrow), withoutNot(wide));
    const isTwin = knownNameOf(narrow) === knownNameOf(wide) && !isInverse(narrow);
    if (isTwin && haveSameArguments(wide, narrow as AsymmetricMatcher)) return true;
    return facts.covers(wide, narrow, this, isTwin ? (narrow as AsymmetricMatcher) : undefined);
  }

  private valueCovers(wide: unknown, narrow: unknown): boolean {
    if (typeof wide === 'string') {
      const known = knownTextOf(narrow);
      return known?.isWhole === true && known.text === wide;
    }
    if (timeOf(wide) !== undefined) return timeOf(wide) === timeOf(narrow);
    if (!isSurelyRecord(wide) || !isSurelyRecord(narrow)) return false;
    const keys = fieldsOf(wide);
    return (
      Array.isArray(wide) === Array.isArray(narrow) &&
      keys.length === fieldsOf(narrow).length &&
      keys.every((key) => hasField(narrow, key) && this.covers(peek(wide, key), peek(narrow, key)))
    );
  }

  /**
   * Handles a `narrow` that is `same(x)` or `strict(x)`. These two matchers accept only values that
   * equal `x`, so it is enough to prove that `wide` matches every value that equals `x`.
   */
  private coversSampleOf(wide: unknown, narrow: unknown): boolean {
    return isExact(narrow) && !isExact(wide) && this.covers(wide, narrow.sample);
  }

  /**
   * Returns the fields that a matcher requires. `partial` and `instanceOf` match nested objects
   * partially too, so for those two matchers we wrap each nested object in `partial`.
   */
  private fieldsRequiredBy(matcher: unknown): Fields | undefined {
    const fields = requiredFieldsOf(matcher);
    if (!fields || knownNameOf(matcher) === 'ObjectContaining') return fields;
    return Object.fromEntries(
      fieldsOf(fields).map((key) => [key, this.asPartial(peek(fields, key))]),
    );
  }

  private asPartial(value: unknown): unknown {
    return isSurelyRecord(value)
      ? createMatcher('partial', [value], this.equality.context, String)
      : value;
  }

  /** Rewrites `partial([a, b])` as `[partial(a), partial(b)]`, which matches the same arguments. */
  private withoutPartialOfArray(value: unknown): unknown {
    const sample = knownNameOf(value) === 'partial' && requiredFieldsOf(value);
    if (!Array.isArray(sample)) return value;
    return Array.from(sample.keys(), (at) => this.asPartial(peek(sample, at)));
  }
}

/** Whether we can prove that every argument that matches `narrow` also matches `wide`. */
export function covers(wide: unknown, narrow: unknown, equality: Equality): boolean {
  return new Coverage(equality).covers(wide, narrow);
}
