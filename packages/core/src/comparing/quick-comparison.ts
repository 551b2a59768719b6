// A fast path for the comparison of small object literals, which is what most arguments are.
import { types } from '../runtime/node-modules';
import type { ComparisonContext } from './comparison-context';
import { type Fields, isObject, mayBeSpecial } from '../values/objects';

const MAX_DEPTH = 4;

/**
 * Returns whether two object literals are equal, or `undefined` if only the full comparison can
 * tell. It ignores custom equality testers, so do not call it when the test has any.
 */
export function compareLiterals(
  context: ComparisonContext,
  expected: Fields,
  received: Fields,
  depth = 0,
): boolean | undefined {
  if (expected === received || depth === MAX_DEPTH || types.isProxy(received)) return undefined;
  if (expected.asymmetricMatch !== undefined || received.asymmetricMatch !== undefined)
    return undefined;
  if (!context.isLiteral(expected) || !context.isLiteral(received)) return undefined;
  let shared = 0;
  // V8 runs `for…in` with `hasOwnProperty` faster than any other loop over an object's keys.
  for (const key in expected) {
    if (!Object.prototype.hasOwnProperty.call(expected, key)) return undefined;
    const wanted = expected[key];
    // We leave getters to the full comparison. If we ran a getter here and then had to fall back on
    // the full comparison, the getter would run twice.
    const field = Object.getOwnPropertyDescriptor(received, key);
    if (field?.get) return undefined;
    const given = received[key];
    // `shared` counts the keys that both objects have. If this key is missing from `received` or is
    // not enumerable there, we make the count `NaN`. The check of `shared` after the loop then
    // fails, which leaves the decision to the full comparison.
    shared += field?.enumerable ? 1 : NaN;
    if (isObject(wanted) && isObject(given)) {
      const verdict = compareLiterals(context, wanted, given, depth + 1);
      if (verdict !== true) return verdict;
    } else if (!Object.is(wanted, given)) {
      return isObject(wanted) || isObject(given) ? undefined : false;
    }
  }
  // These checks are slow, so they come last. Usually only the rule that matches gets this far.
  if (Object.keys(received).length !== shared || mayBeSpecial(expected)) return undefined;
  return Object.getOwnPropertySymbols(received).length === 0 ? true : undefined;
}
