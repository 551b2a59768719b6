import { equals, iterableEquality } from '@jest/expect-utils';
import { ComparisonContext } from './comparing/comparison-context';

/** For the entry points that are loaded by the user's code, and so share its realm. */
export const localContext: ComparisonContext = new ComparisonContext(globalThis, () => ({
  equals,
  iterableEquality,
}));
