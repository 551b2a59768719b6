// The `/core` entry point.
export { ExpectationError, NoMatchingResponseError } from './explaining/errors';
export { createResponseResolver } from './resolver';
// A user's declaration file needs `RuleInspection` to name the type of an exported resolver.
export type { Rule, RuleInspection } from './types';
