import { type CompiledRule, type Notation, ownValue } from '@resolve-with/core';

/** Makes the reports speak of a training in jest-when's terms, although the engine runs it as a rule. */
export class TrainingNotation implements Notation {
  readonly noun = 'a training';
  readonly callbackRemedy = 'Call it in mockImplementation.';
  readonly endsWithItsScope = false;
  readonly isAlwaysWrittenOut = true;

  /** `calledWith` holds the arguments that the user passed to the method of that name. */
  constructor(private readonly calledWith?: readonly unknown[]) {}

  label(rule: CompiledRule): string {
    return rule.conditions.length > 0 ? 'training' : 'default';
  }

  /** The trainings of one chain can have the same line and arguments, so the label shows the outcome. */
  labelForReporter(rule: CompiledRule, print: (value: unknown) => string): string {
    const { outcome, times } = rule;
    if (!outcome.key) return this.label(rule);
    return `training: ${outcome.key} ${print(outcome.value)}${times === 1 ? ', once' : ''}`;
  }

  /** The rule's own `args` has a placeholder wherever a function checks the argument. */
  writtenArgs(rule: CompiledRule): readonly unknown[] | undefined {
    return rule.args && (this.calledWith ?? rule.args);
  }

  /** `conditionsOf` wraps each of the user's predicates, and keeps it on the wrapper. */
  writtenMatcher(matcher: object): unknown {
    return ownValue(matcher, 'predicate') ?? matcher;
  }

  /** `calledWith` cannot express any key but `args`, so a fix that needs another key is not offered. */
  writeFix(args: string, otherKeys: readonly string[]): string | undefined {
    if (otherKeys.length > 0) return undefined;
    return `calledWith(${args.startsWith('[') ? args.slice(1, -1) : `...${args}`})`;
  }

  /** A training replaces an earlier training that equals it, so the order protects no training. */
  mayTakeCallsOf(rule: CompiledRule, other: CompiledRule): boolean {
    return other !== rule;
  }
}
