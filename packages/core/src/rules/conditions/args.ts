// Implements the condition that the `args` and `ignoreExtraArgs` keys of a rule describe.
import { covers } from '../../proving/covers';
import { remedyFor } from '../../differences/remedies';
import type { Difference, Differ } from '../../differences/difference';
import { distanceOf, similarityOf } from '../../differences/distance';
import { summarize } from '../../differences/difference-text';
import { firstLines, plural } from '../../text/text';
import { BadInput, mustBe, readArray } from '../bad-input';
import { labelOf } from '../label';
import { type CompiledRule, type Condition, type Reason } from '../model';
import { lookAlikeOf } from './look-alikes';

/**
 * What `ARGS.check` returns when a call's arguments do not match. It says nothing about how they
 * differ, which keeps calls fast. If a report needs that, `compareArgs` works it out later.
 */
export const ARGS_DIFFER = { kind: 'unknown' } as const;

/** How a call differs from a rule's `args`. */
interface Mismatch {
  readonly kind: 'mismatch';
  /**
   * The positions at which both the call and the rule have an argument, and the two do not match.
   */
  readonly positions: readonly number[];
  /** The number of arguments that are extra or missing in the call. */
  readonly surplus: number;
  readonly given: number;
  /** The position of the first argument that differs, is extra or is missing. */
  readonly first: number;
  /** True if exactly two arguments differ, and the call would match if they changed places. */
  readonly isSwapped: boolean;
  /**
   * How the argument at position `first` differs. This is `undefined` if the call has the wrong
   * number of arguments, or if two arguments are swapped.
   */
  readonly difference: Difference | undefined;
  readonly distance: number;
  readonly likeness: number;
}

type Detail = typeof ARGS_DIFFER | { kind: 'lookAlike'; later: CompiledRule } | Mismatch;

function argsHold(rule: CompiledRule, args: readonly unknown[]): boolean {
  const expected = rule.args;
  if (!expected) return true;
  const { equality } = rule.list.context;
  if (args.length === expected.length) return equality.sameArguments(expected, args);
  return (
    rule.ignoreExtraArgs &&
    args.length > expected.length &&
    equality.sameArguments(expected, args.slice(0, expected.length))
  );
}

/**
 * Works out in detail how a call differs from a rule's `args`. Returns `undefined` if the call
 * matches the `args`, or if the rule has none.
 */
export function compareArgs(
  rule: CompiledRule,
  args: readonly unknown[],
  differ: Differ,
  expectedArgs = differ.readable(rule.args),
): Reason<Detail> | undefined {
  if (!expectedArgs) return undefined;
  const given = args.length;
  const differences = expectedArgs
    .slice(0, given)
    .map((expected, position) => differ.differenceOf(expected, args[position]));
  const positions = differences.flatMap(({ kind }, position) => (kind === 'same' ? [] : position));
  const extra = given - expectedArgs.length;
  const surplus = extra > 0 && rule.ignoreExtraArgs ? 0 : Math.abs(extra);
  if (positions.length + surplus === 0) return undefined;
  const [first = differences.length, second = 0] = positions;
  const skipsBefore = differ.skips;
  const isSwapped =
    positions.length === 2 &&
    surplus === 0 &&
    differ.matches(expectedArgs[first], args[second]) &&
    differ.matches(expectedArgs[second], args[first]) &&
    differ.skips === skipsBefore;
  const sum = (measure: (it: Difference) => number): number =>
    differences.reduce((total, it) => total + measure(it), 0);
  const detail: Mismatch = {
    kind: 'mismatch',
    positions,
    surplus,
    given,
    first,
    isSwapped,
    difference: surplus > 0 || isSwapped ? undefined : differences[first],
    distance: sum(distanceOf) + surplus,
    likeness: sum(similarityOf) / (differences.length + surplus / 2),
  };
  return { rule, wording: ARGS, detail };
}

export function mismatchIn({ wording, detail }: Reason): Mismatch | undefined {
  return wording === ARGS && (detail as Detail).kind === 'mismatch'
    ? (detail as Mismatch)
    : undefined;
}

/** Returns the end of a sentence, such as `; argument 2 differs too`, or `''` for no positions. */
function alsoDiffering(positions: readonly number[]): string {
  const listed = firstLines(positions, 5, String).join(', ');
  if (positions.length === 0) return '';
  return positions.length > 1
    ? `; arguments ${listed} differ too`
    : `; argument ${listed} differs too`;
}

function explainMismatch(mismatch: Mismatch, { args, ignoreExtraArgs }: CompiledRule): string {
  const { positions, first, difference, given } = mismatch;
  if (mismatch.isSwapped) return `arguments ${positions.join(' and ')} are swapped`;
  if (difference)
    return `argument ${first} ${summarize(difference)}${alsoDiffering(positions.slice(1))}`;
  const wanted = `${ignoreExtraArgs ? 'at least ' : ''}${plural(args?.length ?? 0, 'argument')}`;
  return `takes ${wanted}, got ${given}${alsoDiffering(positions)}`;
}

export const ARGS: Condition<Detail, 'args' | 'ignoreExtraArgs'> = {
  keys: ['args', 'ignoreExtraArgs'],
  synonyms: { arguments: 'args', calledWith: 'args', params: 'args', when: 'args' },
  readsOnlyArgs: true,

  read({ args: value, ignoreExtraArgs = false }) {
    const remedy = 'Put even a single argument in one: args: [value].';
    const args = value === undefined ? undefined : readArray('args', value, remedy);
    if (typeof ignoreExtraArgs !== 'boolean')
      throw mustBe(
        'ignoreExtraArgs',
        'true or false',
        ignoreExtraArgs,
        'Write ignoreExtraArgs: true.',
      );
    if (args || !ignoreExtraArgs) return args && { args, ignoreExtraArgs };
    throw new BadInput(
      'ignoreExtraArgs needs args. Add args, or leave both out to take any arguments.',
    );
  },

  check(rule, args) {
    if (!argsHold(rule, args)) return ARGS_DIFFER;
    const later = lookAlikeOf(rule, args, argsHold);
    return later && { kind: 'lookAlike', later };
  },

  covers({ args: wide = [], ignoreExtraArgs }, later, equality) {
    const { args } = later;
    if (!args) return ignoreExtraArgs && wide.length === 0;
    const fitsEveryCount = ignoreExtraArgs
      ? wide.length <= args.length
      : wide.length === args.length && !later.ignoreExtraArgs;
    try {
      return fitsEveryCount && wide.every((it, at) => covers(it, args[at], equality));
    } catch {
      // Reading a value threw, so we cannot prove that the earlier rule matches the later rule's
      // calls.
      return false;
    }
  },

  // When a report suggests a corrected rule, `fixFor` writes the source text of `args` and
  // `ignoreExtraArgs` itself, so this condition has no text to add.
  write: () => [],

  likeness: (detail) => (detail.kind === 'mismatch' ? detail.likeness : 1),

  explain(detail, rule) {
    switch (detail.kind) {
      case 'mismatch':
        return explainMismatch(detail, rule);
      case 'lookAlike':
        return `stepped aside, since the call passes the very objects of ${labelOf(detail.later)}`;
      case 'unknown':
        return 'its args did not hold at the time of the call, though each is equal now';
    }
  },

  remedy: (detail) =>
    (detail.kind === 'mismatch' && detail.difference && remedyFor(detail.difference)) ||
    'Correct the call or the args.',
};

/**
 * Whether the rule matched the call but left it to a later rule, because the call passes the
 * identical objects that the later rule has in its `args`. See `look-alikes.ts`.
 */
export function hasSteppedAside({ wording, detail }: Reason): boolean {
  return wording === ARGS && (detail as Detail).kind === 'lookAlike';
}
