// The `/core` entry point.
export { ExpectationError, NoMatchingResponseError } from './explaining/errors';
export { createResponseResolver } from './resolver';
export type { Rule } from './types/rule';
// A user's declaration file needs `RuleInspection` to name the type of an exported resolver.
export type { RuleInspection } from './types/inspection';
