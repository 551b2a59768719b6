import { type CompiledRule, type Notation, ownValue } from '@resolve-with/core';

/**
 * Makes reports describe a training in jest-when's terms, although the engine runs it as a rule.
 */
export class TrainingNotation implements Notation {
  readonly noun = 'a training';
  readonly callbackRemedy = 'Call it in mockImplementation.';
  readonly endsWithItsScope = false;
  readonly isAlwaysWrittenOut = true;

  /** The parameter holds the arguments that the user passed to `calledWith`. A default has none. */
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
   * Writes the fix as `calledWith(…)`. That method takes only arguments, so there is no fix if it
   * would need another key, such as `ignoreExtraArgs`.
   */
  writeFix(args: string, otherKeys: readonly string[]): string | undefined {
    if (otherKeys.length > 0) return undefined;
    return `calledWith(${args.startsWith('[') ? args.slice(1, -1) : `...${args}`})`;
  }

  /**
   * A new training replaces an earlier one with equal arguments. A loosened training can therefore
   * take the calls of any other training, even of one that is tried before it.
   */
  mayTakeCallsOf(rule: CompiledRule, other: CompiledRule): boolean {
    return other !== rule;
  }
}
