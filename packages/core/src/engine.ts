// The parts of the engine that the other packages of this repository use.

// These exports declare rules, and answer calls with them.
export {
  type CallFailure,
  type CallLogger,
  LAYER,
  type MockObserver,
  OBSERVER,
  RULES,
} from './observer';
export { Responder, type UnansweredCall, type Visibility } from './responder';
export { type Miss, RuleSet, type RuleSetContext } from './rule-set';
export { isOrdinaryInstance, needsNew } from './rules/constructing';
export { isPendingCall } from './rules/delay';
export type {
  CompiledRule,
  List,
  Notation,
  Outcome,
  Reason,
  RuleContext,
  RuleTarget,
} from './rules/model';
export { isUnused, rulesOf } from './rules/model';
export {
  currentOutcome,
  givesPromise,
  OUTCOME_KEYS,
  type ResultListener,
  runObserved,
} from './rules/outcomes';
export { type ListInput, RuleList } from './rules/rule-list';
export { ANYONE, type CallerIds, PUBLIC, RuleNames } from './rules/rule-names';

// These exports verify rules, and explain why a rule did or did not answer.
export { howCallDiffers } from './differences/cautious-differ';
export { brandAsOurs, isOurError } from './explaining/brand';
export { draftRules } from './explaining/draft';
export { createError, type ExplainedError, withRemark } from './explaining/errors';
export {
  excessCallError,
  expectationError,
  hasTooFewCalls,
  hasTooManyCalls,
  verifyRules,
} from './explaining/expectations';
export { BOTH_WAYS } from './explaining/fix';
export { describeLateCall } from './explaining/late-call';
export { type AnsweredCall, type NearestRule, nearestRuleOf } from './explaining/nearest-for-log';
export { explainRules } from './explaining/overview';
export { type Calls, fitsAny } from './explaining/passed-over';
export { shadowFinder } from './selecting/shadow';
export { droppedRemedy, explainShadow, type ReportContext } from './explaining/unused-rule';
export { describeArgs, describeRule, labelOf } from './rules/label';

// These exports compare values in the way that the test runner does.
export { Comparison } from './comparing/comparison';
export { ComparisonContext, type JestEquality } from './comparing/comparison-context';
export { Equality } from './comparing/equality';
export { customTestersOf, isMatcher, testFileOf, testFinderOf } from './kinds/jest-matchers';
export type { Dialect } from './kinds/walk';

// The packages for Jest and Vitest build their public types from these types.
export type { Matcher } from './types/expected';
export type { MockInspection, RuleInspection } from './types/inspection';
export type { DefaultFor, Rule, RulesFor } from './types/rule';
export type { AnyFunction, AsClass, AsFunction, Loosened, Mockable } from './types/signatures';
