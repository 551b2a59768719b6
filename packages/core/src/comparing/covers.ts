// Proofs that one expected value takes every argument that another does. Without a proof, it says
// no. It runs only Jest's matchers and ours, and only on plain data.
import type { Equality } from './equality';
import { isSurelyRecord, peek, timeOf, UNKNOWN } from './inert';
import type { AsymmetricMatcher } from './jest-matchers';
import {
  type ClassKind,
  factsOf,
  isInverse,
  knownKindOf,
  knownNameOf,
  knownTextOf,
  OBJECT_OR_NULL,
  type Proof,
  requiredFieldsOf,
  SOMETHING,
} from './matcher-facts';
import { type Fields, fieldsOf, hasField, isObject, isPlainObject } from './objects';
import { createMatcher } from './own-matchers';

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
  const isData = isSurelyRecord(value) && (Array.isArray(value) || isPlainObject(value));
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

function classKindOf(narrow: unknown): ClassKind | undefined {
  if (mayBeMatcher(narrow)) return knownKindOf(narrow);
  if (typeof narrow === 'function') return 'Function';
  if (isObject(narrow)) return Array.isArray(narrow) ? 'Array' : 'Object';
  return narrow == null ? undefined : (Object(narrow) as object).constructor.name;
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
    return isPureData(value) && this.equality.equals(matcher, value);
  }

  isWithin(narrow: unknown, wide: ClassKind): boolean {
    const kind = classKindOf(narrow);
    if (kind === undefined || kind === wide) return kind === wide;
    if (wide === OBJECT_OR_NULL) return !NOT_OBJECTS.includes(kind);
    if (wide === SOMETHING) return kind !== OBJECT_OR_NULL;
    return isObject(wide) && Object.prototype.isPrototypeOf.call(wide, kind);
  }

  coversFields(wide: AsymmetricMatcher, narrow: unknown): boolean {
    const [wanted, required] = [this.fieldsRequiredBy(wide), this.fieldsRequiredBy(narrow)];
    const given = required ?? (isSurelyRecord(narrow) && !Array.isArray(narrow) ? narrow : {});
    if (!wanted || !this.isWithin(narrow, OBJECT_OR_NULL)) return false;
    // A literal's field may be missing from the argument, if its matcher takes `undefined`.
    const isRequired = (key: PropertyKey): boolean =>
      hasField(given, key) &&
      (required !== undefined ||
        peek(given, key) === null ||
        classKindOf(peek(given, key)) !== undefined);
    return fieldsOf(wanted).every(
      (key) => isRequired(key) && this.covers(peek(wanted, key), peek(given, key)),
    );
  }

  private matcherCovers(wide: AsymmetricMatcher, narrow: unknown): boolean {
    const facts = factsOf(wide);
    if (!facts) return false;
    // Every argument that equals such a value gets the verdict that the value itself gets.
    const isDecided = isObject(narrow)
      ? isPureData(narrow) && goesByValue(wide)
      : !facts.seesMore && goesByValue(wide.sample);
    if (isDecided) return this.equality.equals(wide, narrow);
    if (isInverse(wide))
      return isInverse(narrow) && this.covers(withoutNot(narrow), withoutNot(wide));
    const isTwin = knownNameOf(narrow) === knownNameOf(wide) && !isInverse(narrow);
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
    const isExact = (it: unknown): boolean => /^(?:same|strict)$/.test(String(knownNameOf(it)));
    return (
      isExact(narrow) && !isExact(wide) && this.covers(wide, (narrow as AsymmetricMatcher).sample)
    );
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
