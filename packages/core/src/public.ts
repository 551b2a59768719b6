// The `/core` entry point, which lets a program answer calls by rules without a mock.
export { ExpectationError, NoMatchingResponseError } from './explaining/errors';
export { createResponseResolver } from './resolver';
export type { Rule } from './types/rule';
// If a user exports a resolver, TypeScript needs `RuleInspection` to write its type in a `.d.ts`
// file.
export type { RuleInspection } from './types/inspection';
