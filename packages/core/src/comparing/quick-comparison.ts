// Most arguments are small object literals, which this file compares without the full comparison.
import { types } from '../runtime/node-modules';
import type { ComparisonContext } from './comparison-context';
import { type Fields, isObject, mayBeSpecial } from '../values/objects';

const MAX_DEPTH = 4;

/**
 * Whether two object literals are equal, or `undefined` where only the full comparison can tell.
 * It knows nothing of custom testers.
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
  // `for…in` with `hasOwnProperty` is the loop that V8 makes fastest.
  for (const key in expected) {
    if (!Object.prototype.hasOwnProperty.call(expected, key)) return undefined;
    const wanted = expected[key];
    // The full comparison may have to start over, and must not find a getter that has run already.
    const field = Object.getOwnPropertyDescriptor(received, key);
    if (field?.get) return undefined;
    const given = received[key];
    // If a key is missing or not enumerable, `NaN` leaves the verdict to the full comparison.
    shared += field?.enumerable ? 1 : NaN;
    if (isObject(wanted) && isObject(given)) {
      const verdict = compareLiterals(context, wanted, given, depth + 1);
      if (verdict !== true) return verdict;
    } else if (!Object.is(wanted, given)) {
      return isObject(wanted) || isObject(given) ? undefined : false;
    }
  }
  // These checks are slow, but of all the rules that a call is compared with, only one gets here.
  if (Object.keys(received).length !== shared || mayBeSpecial(expected)) return undefined;
  return Object.getOwnPropertySymbols(received).length === 0 ? true : undefined;
}
