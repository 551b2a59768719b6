// Proofs that one expected value takes every argument that another does. Without a proof, the answer
// is no. A proof runs only Jest's matchers and ours, only on plain data, and never a predicate.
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

/** Whether each field of a record, at any depth, passes `isFine` or is such a record too. */
function holdsOnly(value: unknown, isFine: (leaf: unknown) => boolean, depth = 0): boolean {
  const isData = isSurelyLiteral(value) || (isSurelyRecord(value) && Array.isArray(value));
  if (!isData) return value !== UNKNOWN && isFine(value);
  return (
    depth < MAX_DEPTH &&
    fieldsOf(value).every((key) => holdsOnly(peek(value, key), isFine, depth + 1))
  );
}

/** Only primitives, dates, literals and arrays. A matcher that goes by value cannot tell equal ones apart. */
function isPureData(value: unknown): boolean {
  return holdsOnly(value, (it) => (isObject(it) ? timeOf(it) !== undefined : it !== undefined));
}

/** Whether a matcher, and each one inside it, gives one verdict for all arguments that are equal. */
function goesByValue(value: unknown): boolean {
  return holdsOnly(value, (it) => {
    if (!mayBeMatcher(it)) return true;
    const facts = factsOf(it);
    return (
      facts !== undefined &&
      !facts.seesMore &&
      !isInverse(it) &&
      goesByValue((it as AsymmetricMatcher).sample)
    );
  });
}

function isExact(value: unknown): value is AsymmetricMatcher {
  return /^(?:same|strict)$/.test(String(knownNameOf(value)));
}

/** The classes of the objects with this prototype, nearest first. It runs no trap of a proxy. */
function classesFrom(prototype: unknown): ClassKind[] {
  if (!isObject(prototype) || types.isProxy(prototype)) return [];
  const Class = ownValue(prototype, 'constructor');
  const above = classesFrom(Object.getPrototypeOf(prototype));
  return typeof Class === 'function' ? [kindOfClass(Class), ...above] : above;
}

/** The classes that this very value is an instance of. */
function classesOfValue(value: unknown): ClassKind[] {
  if (value == null) return [];
  if (typeof value === 'function') return ['Function'];
  if (!isObject(value)) return [(Object(value) as object).constructor.name];
  const classes = types.isProxy(value) ? [] : classesFrom(Object.getPrototypeOf(value));
  return [...classes, ...(Array.isArray(value) ? ['Array'] : []), 'Object'];
}

/** The classes of every value that equals this one. Between two records, classes are ignored. */
function classesOfEqualValues(value: unknown): ClassKind[] {
  if (!isOrdinary(value) || isError(value)) return classesOfValue(value);
  return Array.isArray(value) ? ['Array', 'Object'] : ['Object'];
}

/** A class with its superclasses. `expect.any(String)` and its kin stand for primitives. */
function withSuperclasses(kind: ClassKind): ClassKind[] {
  const own = kindOfClass(kind);
  if (NOT_OBJECTS.includes(own) || own === OBJECT_OR_NULL) return [own];
  return [own, ...(isObject(kind) ? classesFrom(peek(kind, 'prototype')) : []), 'Object'];
}

/** Stops at a predicate or a custom matcher, since a proof runs none of the user's code. */
class WithoutUsersCode extends Comparison {
  override compare(expected: unknown, received: unknown): boolean {
    const isUnknown = mayBeMatcher(expected) && knownNameOf(expected) === undefined;
    return isUnknown ? this.satisfies() : super.compare(expected, received);
  }

  override satisfies(): never {
    throw new Error("Only the user's code could tell.");
  }
}

/** For two matchers of one name. Only `expect.closeTo` has an argument beside its sample. */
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
    // A literal's field may be missing from the argument, if its matcher takes `undefined`.
    const isRequired = (key: PropertyKey): boolean =>
      hasField(given, key) &&
      (required !== undefined ||
        peek(given, key) === null ||
        this.kindsOf(peek(given, key)).length > 0 ||
        this.refuses(peek(given, key), undefined));
    // An object inside `partial` also takes each value that equals it as a whole.
    const written = (!required && requiredFieldsOf(wide)) || wanted;
    const coversField = (key: PropertyKey): boolean =>
      [...new Set([peek(wanted, key), peek(written, key)])].some((it) =>
        this.covers(it, peek(given, key)),
      );
    return fieldsOf(wanted).every((key) => isRequired(key) && coversField(key));
  }

  /** `undefined` if the verdict depends on the user's code, or a value cannot be read. */
  private verdictOf(matcher: unknown, value: unknown): boolean | undefined {
    try {
      return new WithoutUsersCode(this.equality.context).compare(matcher, value);
    } catch {
      return undefined;
    }
  }

  /** The kinds that all the matches of `narrow` belong to. */
  private kindsOf(narrow: unknown): ClassKind[] {
    if (isExact(narrow) && !mayBeMatcher(narrow.sample)) return classesOfValue(narrow.sample);
    if (!mayBeMatcher(narrow)) return classesOfEqualValues(narrow);
    const kind = knownClassOf(narrow);
    if (kind !== undefined) return withSuperclasses(kind);
    // What `expect.objectContaining({})` takes differs between runners, so we ask the matcher.
    const isForObjects = knownNameOf(narrow) === 'ObjectContaining' && !isInverse(narrow);
    return isForObjects && this.refuses(narrow, undefined) ? [OBJECT_OR_NULL] : [];
  }

  private matcherCovers(wide: AsymmetricMatcher, narrow: unknown): boolean {
    const facts = factsOf(wide);
    if (!facts) return false;
    // Every argument that equals such a value gets the verdict that the value itself gets.
    const isDecided = isObject(narrow)
      ? isPureData(narrow) && goesByValue(wide)
      : builtInName(wide) !== undefined || (!facts.seesMore && goesByValue(wide.sample));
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

  /** What `same(x)` and `strict(x)` take is equal to `x`. */
  private coversSampleOf(wide: unknown, narrow: unknown): boolean {
    return isExact(narrow) && !isExact(wide) && this.covers(wide, narrow.sample);
  }

  /** Under `partial` and `instanceOf`, each object inside is partial too. */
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

  /** `partial([a, b])` is `[partial(a), partial(b)]`. */
  private withoutPartialOfArray(value: unknown): unknown {
    const sample = knownNameOf(value) === 'partial' && requiredFieldsOf(value);
    if (!Array.isArray(sample)) return value;
    return Array.from(sample.keys(), (at) => this.asPartial(peek(sample, at)));
  }
}

/** Whether every argument that equals `narrow` equals `wide` too. */
export function covers(wide: unknown, narrow: unknown, equality: Equality): boolean {
  return new Coverage(equality).covers(wide, narrow);
}
