// The `args` and `ignoreExtraArgs` keys.
import { covers } from '../../comparing/covers';
import { remedyFor } from '../../differences/remedies';
import { type Difference, type Differ, similarityOf } from '../../differences/difference';
import { summarize } from '../../differences/difference-text';
import { plural } from '../../text/text';
import { BadInput, mustBe, readArray } from '../bad-input';
import { labelOf } from '../label';
import { type CompiledRule, type Condition, NEARNESS, type Reason } from '../model';
import { lookAlikeOf } from './look-alikes';

const CORRECT_ARGS = 'Correct the call or the args.';

/** Most rules fail this way, so nothing is kept of it. `compareArgs` finds out how, for a report. */
export const ARGS_DIFFER = { kind: 'unknown' } as const;

type Detail =
  | typeof ARGS_DIFFER
  | { kind: 'lookAlike'; later: CompiledRule }
  | { kind: 'argument'; nearness: number; position: number; difference: Difference }
  | { kind: 'arity'; nearness: number; wanted: number; given: number };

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

/** How a call differs from a rule's `args`, if it does. */
export function compareArgs(
  rule: CompiledRule,
  args: readonly unknown[],
  differ: Differ,
  expectedArgs = differ.readable(rule.args),
): Reason<Detail> | undefined {
  if (!expectedArgs) return undefined;
  const wanted = expectedArgs.length;
  const given = args.length;
  const differences = expectedArgs
    .slice(0, given)
    .map((expected, position) => differ.differenceOf(expected, args[position]));
  const position = differences.findIndex(({ kind }) => kind !== 'same');
  const difference = differences[position];
  const surplus = given > wanted && rule.ignoreExtraArgs ? 0 : Math.abs(given - wanted);
  const sum = differences.reduce((total, it) => total + similarityOf(it), 0);
  const nearness = sum / (differences.length + surplus / 2);
  const detail: Detail | undefined =
    surplus > 0
      ? { kind: 'arity', nearness, wanted, given }
      : difference && { kind: 'argument', nearness, position, difference };
  return detail && { rule, wording: ARGS, detail };
}

/** The difference in an argument, if that is the reason. */
export function differenceIn({ wording, detail }: Reason): Difference | undefined {
  return wording === ARGS ? (detail as { difference?: Difference }).difference : undefined;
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
      // A value that cannot be read proves nothing.
      return false;
    }
  },

  // A fix writes its own `args`.
  write: () => [],

  nearness(detail) {
    if ('nearness' in detail) return detail.nearness;
    return detail === ARGS_DIFFER ? NEARNESS.wrongTime : NEARNESS.argsHold;
  },

  explain(detail, { ignoreExtraArgs }) {
    switch (detail.kind) {
      case 'argument':
        return `argument ${detail.position} ${summarize(detail.difference)}`;
      case 'arity':
        return `takes ${ignoreExtraArgs ? 'at least ' : ''}${plural(detail.wanted, 'argument')}, got ${detail.given}`;
      case 'lookAlike':
        return `stepped aside, since the call passes the very objects of ${labelOf(detail.later)}`;
      case 'unknown':
        return 'its args did not hold at the time of the call, though each is equal now';
    }
  },

  remedy: (detail) => (detail.kind === 'argument' && remedyFor(detail.difference)) || CORRECT_ARGS,
};
