// What the sibling packages build on. Users get `public.ts` and `matchers.ts`.
export { draftRules } from './explaining/draft';
export { type ExplainedError, withRemark } from './explaining/errors';
export {
  excessCallError,
  expectationError,
  hasTooFewCalls,
  hasTooManyCalls,
  verifyRules,
} from './explaining/expectations';
export { DROPPED_REMEDY, explainShadow, type ReportContext } from './explaining/unused-rule';
export { explainRules } from './explaining/overview';
export { type Calls, fitsAny } from './explaining/passed-over';
export { type Miss, RuleSet, type RuleSetContext } from './rule-set';
export { readFlags } from './rules/bad-input';
export { describeArgs, describeRule, labelOf } from './rules/label';
export {
  type CompiledRule,
  type RuleContext,
  type List,
  rulesOf,
  type RuleTarget,
} from './rules/model';
export { type ListInput, RuleList } from './rules/rule-list';
export { ANYONE, PUBLIC, RuleNames, type CallerIds } from './rules/rule-names';
export { Responder, type UnansweredCall, type Visibility } from './responder';
export { cwd, fs, types, withoutColours, withoutSpies } from './text/node-modules';
export { type Caller, isLibrary, type Place, showPlace, Site } from './text/site';
export {
  clip,
  compareText,
  escapeControls,
  firstLines,
  indent,
  nearestWord,
  plural,
  safeName,
} from './text/text';
export type { Matcher } from './types/expected';
export type { MockInspection, RuleInspection } from './types/inspection';
export type * from './types/rule';
export type { AnyFunction, Loosened } from './types/signatures';
export { Comparison } from './comparing/comparison';
export { Equality } from './comparing/equality';
export { customTestersOf, isMatcher, testFileOf, testFinderOf } from './comparing/jest-matchers';
export {
  callbackOf,
  isClass,
  isError,
  isObject,
  isPlainObject,
  ownValue,
  sourceOf,
} from './comparing/objects';
export { sketch, sketchCall } from './printing/sketch';
export { printBrief, printCall, printEach, printResult } from './printing/print';
export { type JestEquality, ComparisonContext } from './comparing/comparison-context';
export type { Dialect } from './comparing/walk';
export { fingerprintOf } from './comparing/fingerprint';
export { peek } from './comparing/inert';
export { Snapshot, withoutGetters } from './comparing/snapshot';
export { isOneShot } from './comparing/collections';
export { type AnsweredCall, type NearestRule, nearestRuleOf } from './explaining/nearest-rule';
export { BOTH_WAYS } from './explaining/fix';
export { describeLateCall } from './explaining/late-call';
export { howCallDiffers } from './differences/cautious-differ';
export { shadowFinder } from './explaining/shadow';
export {
  currentOutcome,
  type ResultListener,
  givesPromise,
  OUTCOME_KEYS,
  runObserved,
} from './rules/outcomes';
export type { Outcome, Reason } from './rules/model';
export { type CallLogger, LAYER, type MockObserver, OBSERVER, RULES } from './observer';
export { append } from './text/grouping';
export { isMockFunction } from './text/mock-function';
