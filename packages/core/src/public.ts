// The `/core` entry point.
export { ExpectationError, NoMatchingResponseError } from './errors';
export { createResponseResolver } from './resolver';
export type { Rule } from './types';
