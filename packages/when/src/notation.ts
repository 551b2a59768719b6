import { type CompiledRule, type Notation, ownValue } from '@resolve-with/core';

/**
 * A stub such as `when(mock).calledWith(1)` (a "training") is stored as an ordinary rule. This
 * class makes reports describe that rule in the jest-when syntax that the user wrote.
 */
export class TrainingNotation implements Notation {
  readonly noun = 'a training';
  readonly callbackRemedy = 'Call it in mockImplementation.';
  readonly endsWithItsScope = false;
  readonly isAlwaysWrittenOut = true;

  /**
   * `calledWith` holds the arguments that the user passed to the method of that name. It is
   * `undefined` for a stub that sets the mock's default, such as `defaultReturnValue`.
   */
  constructor(private readonly calledWith?: readonly unknown[]) {}

  label(rule: CompiledRule): string {
    return rule.conditions.length > 0 ? 'training' : 'default';
  }

  /**
   * Trainings that are chained on one line can have equal arguments, so the label shows the outcome
   * too, as in `training: response 5, once`.
   */
  labelForReporter(rule: CompiledRule, print: (value: unknown) => string): string {
    const { outcome, times } = rule;
    if (!outcome.key) return this.label(rule);
    return `training: ${outcome.key} ${print(outcome.value)}${times === 1 ? ', once' : ''}`;
  }

  /**
   * Returns the arguments of `calledWith`. The rule's own `args` would not do, because it has a
   * placeholder wherever a function checks the argument.
   */
  writtenArgs(rule: CompiledRule): readonly unknown[] | undefined {
    return rule.args && (this.calledWith ?? rule.args);
  }

  /**
   * Returns the user's predicate, which `conditionsOf` has stored on the function that wraps it.
   */
  writtenMatcher(matcher: object): unknown {
    return ownValue(matcher, 'predicate') ?? matcher;
  }

  /**
   * Writes the `calledWith(…)` that a report suggests when a call nearly matched. That method takes
   * only arguments, so we suggest nothing if the match needs an option such as `ignoreExtraArgs`.
   */
  writeFix(args: string, otherKeys: readonly string[]): string | undefined {
    if (otherKeys.length > 0) return undefined;
    return `calledWith(${args.startsWith('[') ? args.slice(1, -1) : `...${args}`})`;
  }

  /**
   * Whether `rule` could take calls away from `other` if the user loosened its arguments as a
   * report suggests. That is so even if `other` is tried first, because a new `calledWith` replaces
   * an earlier `calledWith` whose arguments it equals.
   */
  mayTakeCallsOf(rule: CompiledRule, other: CompiledRule): boolean {
    return other !== rule;
  }
}
