// Most arguments are small object literals. For those, this spares the full comparison's walk.
import { types } from '../text/node-modules';
import type { ComparisonContext } from './comparison-context';
import { type Fields, isObject, mayBeSpecial } from './objects';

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
  if (expected === received || depth === MAX_DEPTH) return undefined;
  if (types.isProxy(received)) return undefined;
  if (expected.asymmetricMatch !== undefined || received.asymmetricMatch !== undefined)
    return undefined;
  if (!context.isLiteral(expected) || !context.isLiteral(received)) return undefined;
  // `for…in` with `hasOwnProperty` is the loop that V8 makes fastest.
  for (const key in expected) {
    if (!Object.prototype.hasOwnProperty.call(expected, key)) return undefined;
    const wanted = expected[key];
    // The full comparison may have to start over, and must not find a getter that has run already.
    const field = Object.getOwnPropertyDescriptor(received, key);
    if (field?.get) return undefined;
    const given: unknown = field ? field.value : received[key];
    if (isObject(wanted) && isObject(given)) {
      const verdict = compareLiterals(context, wanted, given, depth + 1);
      if (verdict !== true) return verdict;
    } else if (!Object.is(wanted, given)) {
      return isObject(wanted) || isObject(given) ? undefined : false;
    }
  }
  // These checks are the slow ones, and of all the rules that a call is compared with, one gets here.
  const keys = Object.keys(expected);
  let count = 0;
  for (const key in received) if (key !== keys[count++]) return undefined;
  return count === keys.length &&
    !mayBeSpecial(expected) &&
    Object.getOwnPropertySymbols(received).length === 0
    ? true
    : undefined;
}
