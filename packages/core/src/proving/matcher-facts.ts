// Lists what we know about Jest's matchers and ours without running them: what all the values that
// a matcher accepts have in common, and which expected values the matcher covers. To cover an
// expected value is to accept every argument that it matches, so `expect.any(String)` covers
// `'tea'`. `covers.ts` builds its proofs from these facts.
import { isSurelyLiteral, isSurelyRecord, peek } from '../values/inert';
import { builtInName, type AsymmetricMatcher } from '../kinds/jest-matchers';
import { type Fields, isNative, isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { type KnownText, textOfPattern, textSuffices } from './patterns';

/**
 * A class, or the name of a built-in class, such as `'Date'`. The name is useful because a test and
 * Node can each have their own `Date` class, and the name is the same for both.
 */
export type ClassKind = string | object;

/**
 * The helpers with which an entry of `FACTS` proves that its matcher accepts every argument that
 * `narrow` matches. `narrow` is an expected value from another rule, and may itself be a matcher.
 */
export interface Proof {
  covers(wide: unknown, narrow: unknown): boolean;
  /**
   * Whether `matcher` accepts `value`, which comes from another rule. The result is always false if
   * `value` holds anything but object literals, arrays, dates and primitives other than
   * `undefined`.
   */
  takes(matcher: AsymmetricMatcher, value: unknown): boolean;
  /** Whether `matcher` is one of Jest's matchers or ours, and is known to reject the value. */
  refuses(matcher: unknown, value: null | undefined): boolean;
  /** Whether every argument that `narrow` matches belongs to the class `kind`. */
  isWithin(narrow: unknown, kind: ClassKind): boolean;
  /**
   * Whether `narrow` requires every field that `wide` requires, with the same or a narrower value.
   */
  coversFields(wide: AsymmetricMatcher, narrow: unknown): boolean;
}

interface Facts {
  /** Set if the matcher can tell two equal values apart, by their class or identity for example. */
  readonly tellsEqualValuesApart?: true;
  /** Returns the class that every value accepted by the matcher belongs to. */
  kind?(matcher: AsymmetricMatcher): ClassKind | undefined;
  /** Returns the fields that the matcher requires a value to have. */
  fields?(matcher: AsymmetricMatcher): unknown;
  /** Returns a piece of text that occurs in every string that the matcher accepts. */
  text?(matcher: AsymmetricMatcher): KnownText | undefined;
  /**
   * Whether the matcher accepts every argument that `narrow` matches. If `narrow` is a matcher of
   * the same type, it is also passed as `twin`. Otherwise `twin` is `undefined`.
   */
  covers(
    matcher: AsymmetricMatcher,
    narrow: unknown,
    proof: Proof,
    twin: AsymmetricMatcher | undefined,
  ): boolean;
}

/** Stands for the class of all values except `null` and `undefined`, as in `expect.anything()`. */
export const SOMETHING = 'something';
/** Stands for the class of values that `expect.any(Object)` accepts, which includes `null`. */
export const OBJECT_OR_NULL = 'object or null';

const argumentOf = (matcher: AsymmetricMatcher, at: number): unknown =>
  ownMatcherOf(matcher)?.args[at];
export const kindOfClass = (Class: unknown): ClassKind =>
  isNative(Class) ? (Class as () => void).name : (Class as object);
const classOfAny = ({ sample }: AsymmetricMatcher): ClassKind =>
  kindOfClass(sample) === 'Object' ? OBJECT_OR_NULL : (sample as object);
const classOfInstanceOf = (matcher: AsymmetricMatcher): ClassKind =>
  argumentOf(matcher, 0) as object;
const listIn = (value: unknown): unknown[] | undefined =>
  isSurelyRecord(value) && Array.isArray(value) ? value : undefined;
const precisionOf = (matcher: AsymmetricMatcher): number => Number(peek(matcher, 'precision'));

const takesSampleOfTwin: Facts['covers'] = (matcher, _narrow, proof, twin) =>
  twin !== undefined && proof.takes(matcher, twin.sample);
const coversSampleOfTwin: Facts['covers'] = ({ sample }, _narrow, proof, twin) =>
  twin !== undefined && proof.covers(sample, twin.sample);
const isThatPrimitive: Facts['covers'] = ({ sample }, narrow) =>
  !isObject(sample) && Object.is(sample, narrow);
const coversFields: Facts['covers'] = (matcher, narrow, proof) =>
  proof.coversFields(matcher, narrow);

const FACTS: Partial<Record<string, Facts>> = {
  anyValue: { covers: () => true },
  Anything: {
    kind: () => SOMETHING,
    covers: (_matcher, narrow, proof) =>
      proof.isWithin(narrow, SOMETHING) ||
      (proof.refuses(narrow, null) && proof.refuses(narrow, undefined)),
  },
  Any: {
    kind: classOfAny,
    covers: (matcher, narrow, proof) => proof.isWithin(narrow, classOfAny(matcher)),
  },
  instanceOf: {
    tellsEqualValuesApart: true,
    kind: classOfInstanceOf,
    fields: (matcher) => argumentOf(matcher, 1) ?? {},
    covers: (matcher, narrow, proof) =>
      proof.isWithin(narrow, classOfInstanceOf(matcher)) && proof.coversFields(matcher, narrow),
  },
  ObjectContaining: {
    // On Jest 29.7, `expect.objectContaining({})` accepts any value, so its class is unknown.
    kind: ({ sample }) =>
      isSurelyRecord(sample) && Object.keys(sample).length > 0 ? 'Object' : undefined,
    fields: ({ sample }) => sample,
    covers: coversFields,
  },
  partial: { kind: () => 'Object', fields: ({ sample }) => sample, covers: coversFields },
  ArrayContaining: {
    // `expect.arrayContaining([])` accepts any value, even a value that is not an array.
    kind: ({ sample }) => (listIn(sample)?.length ? 'Array' : undefined),
    covers({ sample }, narrow, proof, twin) {
      const given = listIn(twin ? twin.sample : narrow) ?? [];
      const isAmongGiven = (wanted: unknown): boolean =>
        given.some((it) => proof.covers(wanted, it));
      return listIn(sample)?.every(isAmongGiven) === true;
    },
  },
  ArrayOf: {
    kind: () => 'Array',
    covers: ({ sample }, narrow, proof, twin) =>
      (twin ? [twin.sample] : listIn(narrow))?.every((it) => proof.covers(sample, it)) === true,
  },
  CloseTo: {
    kind: () => 'Number',
    covers: (matcher, _narrow, _proof, twin) =>
      twin !== undefined &&
      twin.sample === matcher.sample &&
      precisionOf(matcher) <= precisionOf(twin),
  },
  StringContaining: {
    kind: () => 'String',
    text: ({ sample }) => ({ text: String(sample), isAtStart: false, isWhole: false }),
    covers: ({ sample }, narrow) => knownTextOf(narrow)?.text.includes(String(sample)) === true,
  },
  StringMatching: {
    kind: () => 'String',
    text: ({ sample }) => textOfPattern(sample as RegExp),
    covers({ sample }, narrow, _proof, twin) {
      const known = knownTextOf(narrow);
      const isSame = twin !== undefined && String(twin.sample) === String(sample);
      return isSame || (known !== undefined && textSuffices(known, sample as RegExp));
    },
  },
  text: {
    kind: () => 'String',
    // `text` allows the white space to vary, so we rely only on the first word being present.
    text: ({ sample }) => ({
      text: /[^\s()[\]{},]*/.exec(String(sample).trim())?.[0] ?? '',
      isAtStart: false,
      isWhole: false,
    }),
    covers: takesSampleOfTwin,
  },
  template: { kind: () => 'Array', covers: takesSampleOfTwin },
  json: { kind: () => 'String', covers: coversSampleOfTwin },
  url: {
    kind: () => SOMETHING,
    // If `url` was given a `query` option, its `sample` is the array `[text, { query }]`.
    covers: (...given) => takesSampleOfTwin(...given) || coversSampleOfTwin(...given),
  },
  // We never run the user's predicate in a proof. All that we can prove is that two `satisfying`
  // matchers with the same function accept the same arguments. `covers.ts` already recognises two
  // matchers with the same arguments, so this entry has nothing to add.
  satisfying: { tellsEqualValuesApart: true, covers: () => false },
  same: { tellsEqualValuesApart: true, fields: ({ sample }) => sample, covers: isThatPrimitive },
  strict: { tellsEqualValuesApart: true, fields: ({ sample }) => sample, covers: isThatPrimitive },
};

/**
 * Returns the name of one of Jest's built-in matchers or ours. Returns `undefined` for any other
 * value, including a custom matcher, about which we can know nothing without running it.
 */
export function knownNameOf(value: unknown): string | undefined {
  if (!isObject(value) || typeof peek(value, 'asymmetricMatch') !== 'function') return undefined;
  return ownMatcherOf(value)?.name ?? builtInName(value);
}

/**
 * Returns the entry of `FACTS` for a matcher. It ignores `not`: for
 * `expect.not.stringContaining('a')`, it returns the facts of `expect.stringContaining('a')`.
 */
export function factsOf(value: unknown): Facts | undefined {
  return FACTS[knownNameOf(value) ?? ''];
}

export function isInverse(value: unknown): boolean {
  return knownNameOf(value) !== undefined && (value as AsymmetricMatcher).inverse === true;
}

/**
 * Returns the class of all the values that a matcher accepts, if it is known. For
 * `expect.any(TypeError)` this is the class itself, whereas `knownKindOf` returns the class's name.
 */
export function knownClassOf(value: unknown): ClassKind | undefined {
  return isInverse(value) ? undefined : factsOf(value)?.kind?.(value as AsymmetricMatcher);
}

export function knownKindOf(value: unknown): ClassKind | undefined {
  const kind = knownClassOf(value);
  return kind && kindOfClass(kind);
}

export function knownTextOf(value: unknown): KnownText | undefined {
  return isInverse(value) ? undefined : factsOf(value)?.text?.(value as AsymmetricMatcher);
}

/** Returns the fields that a matcher requires, such as `{ id: 1 }` for `partial({ id: 1 })`. */
export function requiredFieldsOf(value: unknown): Fields | undefined {
  const fields = isInverse(value)
    ? undefined
    : factsOf(value)?.fields?.(value as AsymmetricMatcher);
  return isSurelyRecord(fields) || isSurelyLiteral(fields) ? fields : undefined;
}
