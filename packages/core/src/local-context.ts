import { equals, iterableEquality } from '@jest/expect-utils';
import { ComparisonContext } from './comparing/comparison-context';

/**
 * The comparison context for entry points that the user's code imports, such as `/matchers`. They
 * run in the same realm as the test, so they can use their own globals.
 */
export const localContext: ComparisonContext = new ComparisonContext(globalThis, () => ({
  equals,
  iterableEquality,
}));
