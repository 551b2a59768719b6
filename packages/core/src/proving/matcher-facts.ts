// What is known of each of Jest's matchers and ours without a call: what all its matches have in
// common, and which other expected values it covers. `covers.ts` makes proofs of these facts.
import { isSurelyLiteral, isSurelyRecord, peek } from '../values/inert';
import { builtInName, type AsymmetricMatcher } from '../kinds/jest-matchers';
import { type Fields, isNative, isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { type KnownText, textOfPattern, textSuffices } from './patterns';

/** A class, or the name of a built-in class, which is the same in every realm. */
export type ClassKind = string | object;

/** What a proof offers to the facts of one matcher. `narrow` is a value or a matcher. */
export interface Proof {
  covers(wide: unknown, narrow: unknown): boolean;
  /** Runs a matcher on a value that was written in a rule. */
  takes(matcher: AsymmetricMatcher, value: unknown): boolean;
  /** Whether `matcher` is one of Jest's matchers or ours, and is known not to take the value. */
  refuses(matcher: unknown, value: null | undefined): boolean;
  /** Whether all that `narrow` takes is of this kind. */
  isWithin(narrow: unknown, kind: ClassKind): boolean;
  /** Whether `narrow` requires each field that `wide` does, with the same or a narrower value. */
  coversFields(wide: AsymmetricMatcher, narrow: unknown): boolean;
}

interface Facts {
  /** Set if it tells equal values apart, by their class or their identity. */
  readonly seesMore?: true;
  /** The kind of all that it takes. */
  kind?(matcher: AsymmetricMatcher): ClassKind | undefined;
  /** The fields that it requires. */
  fields?(matcher: AsymmetricMatcher): unknown;
  /** A text that all it takes contain. */
  text?(matcher: AsymmetricMatcher): KnownText | undefined;
  /** Whether it takes all that `narrow` does. `twin` is `narrow`, if that is a matcher of this name. */
  covers(
    matcher: AsymmetricMatcher,
    narrow: unknown,
    proof: Proof,
    twin: AsymmetricMatcher | undefined,
  ): boolean;
}

/** Any value but `null` and `undefined`. */
export const SOMETHING = 'something';
/** What `expect.any(Object)` takes. */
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
    seesMore: true,
    kind: classOfInstanceOf,
    fields: (matcher) => argumentOf(matcher, 1) ?? {},
    covers: (matcher, narrow, proof) =>
      proof.isWithin(narrow, classOfInstanceOf(matcher)) && proof.coversFields(matcher, narrow),
  },
  ObjectContaining: {
    // With no fields, it takes any value on Jest 29.7.
    kind: ({ sample }) =>
      isSurelyRecord(sample) && Object.keys(sample).length > 0 ? 'Object' : undefined,
    fields: ({ sample }) => sample,
    covers: coversFields,
  },
  partial: { kind: () => 'Object', fields: ({ sample }) => sample, covers: coversFields },
  ArrayContaining: {
    // With no members, it takes any value.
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
    // White space may be laid out in any way, but a word stays as it is.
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
    // With a `query` option, the sample is `[text, { query }]`.
    covers: (...given) => takesSampleOfTwin(...given) || coversSampleOfTwin(...given),
  },
  // A predicate never runs at set-up, so it covers only a `satisfying` of the same function.
  satisfying: { seesMore: true, covers: () => false },
  same: { seesMore: true, fields: ({ sample }) => sample, covers: isThatPrimitive },
  strict: { seesMore: true, fields: ({ sample }) => sample, covers: isThatPrimitive },
};

/** The name of one of Jest's matchers or ours. What others match cannot be known without running them. */
export function knownNameOf(value: unknown): string | undefined {
  if (!isObject(value) || typeof peek(value, 'asymmetricMatch') !== 'function') return undefined;
  return ownMatcherOf(value)?.name ?? builtInName(value);
}

/** For `expect.not.stringContaining('a')`, this returns the facts of `expect.stringContaining('a')`. */
export function factsOf(value: unknown): Facts | undefined {
  return FACTS[knownNameOf(value) ?? ''];
}

export function isInverse(value: unknown): boolean {
  return knownNameOf(value) !== undefined && (value as AsymmetricMatcher).inverse === true;
}

/** Like `knownKindOf`, but for `expect.any(TypeError)` it gives the class and not its name. */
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

/** The fields that a matcher requires, as they were written. */
export function requiredFieldsOf(value: unknown): Fields | undefined {
  const fields = isInverse(value)
    ? undefined
    : factsOf(value)?.fields?.(value as AsymmetricMatcher);
  return isSurelyRecord(fields) || isSurelyLiteral(fields) ? fields : undefined;
}
