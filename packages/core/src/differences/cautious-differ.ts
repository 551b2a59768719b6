import type { ComparisonContext } from '../comparing/comparison-context';
import { builtInName, COMPARE_INSIDE, isMatcher } from '../kinds/jest-matchers';
import { type Fields, isObject, ownValue, prototypesOf, tagOf } from '../values/objects';
import { Unread, withoutGetters } from '../kinds/snapshot';
import { types } from '../runtime/node-modules';
import { Differ } from './difference';
import { summarizeReceived } from './difference-text';

const UNREAD = new Unread('[Getter]');

const isUnread = (value: unknown): boolean => !types.isProxy(value) && value instanceof Unread;

function holdsUnread(root: unknown): boolean {
  const reached = new Set([root]);
  for (const value of reached) {
    const isOpen = isObject(value) && !types.isProxy(value) && reached.size < 1_000;
    if (isOpen) for (const key of Object.keys(value)) reached.add(ownValue(value, key));
  }
  return [...reached].some(isUnread);
}

/**
 * A `Differ` for calls that the mock has already answered. The user's asymmetric matchers and
 * getters may have side effects, so this class does not run them a second time. Where it would need
 * the result of such a matcher or getter, it assumes that the two values are equal and adds one to
 * `skips`.
 */
export class CautiousDiffer extends Differ {
  private readonly readings = new Map<Fields, Map<PropertyKey, unknown>>();
  private mayReadGetters = false;

  override compare(expected: unknown, received: unknown): boolean {
    const isUsers =
      isMatcher(expected) && !expected[COMPARE_INSIDE] && builtInName(expected) === undefined;
    if (!isUsers && !isUnread(expected) && !isUnread(received))
      return super.compare(expected, received);
    this.skips++;
    return true;
  }

  override satisfies(...[predicate, received]: Parameters<Differ['satisfies']>): boolean {
    if (!holdsUnread(received)) return super.satisfies(predicate, received);
    this.skips++;
    return true;
  }

  override read(holder: Fields, key: PropertyKey): unknown {
    if (!hasUsersGetter(holder, key)) return holder[key];
    const known = this.readings.get(holder) ?? new Map<PropertyKey, unknown>();
    this.readings.set(holder, known);
    if (!known.has(key)) known.set(key, this.mayReadGetters ? holder[key] : UNREAD);
    return known.get(key);
  }

  override readable(args: readonly unknown[] | undefined): readonly unknown[] | undefined {
    return args?.some(isObject) ? withoutGetters(args, 300) : args;
  }

  /**
   * Lets `read` run the user's getters from now on, because the search for looser `args` may need
   * properties that no rule has compared. Each such getter runs at most once. A getter that a rule
   * does compare has already run during the call, so `read` keeps returning `UNREAD` for it.
   */
  override startFixSearch(): void {
    this.mayReadGetters = true;
  }
}

/**
 * Whether reading `key` would run a getter that the user wrote. The getters of built-in classes,
 * such as `Request`, do not count.
 */
function hasUsersGetter(holder: Fields, key: PropertyKey): boolean {
  if (!isObject(holder) || tagOf(holder) !== 'Object') return false;
  return [holder, ...prototypesOf(holder)].some(
    (it) => Object.getOwnPropertyDescriptor(it, key)?.get !== undefined,
  );
}

/**
 * Says where the call `args` first differs from the `earlier` call, as in
 * `argument 0 has 'Anne' at .name`. Returns `undefined` if no difference is found.
 */
export function howCallDiffers(
  earlier: readonly unknown[],
  args: readonly unknown[],
  context: ComparisonContext,
): string | undefined {
  const differ = new CautiousDiffer(context);
  const at = args.findIndex((arg, position) => !differ.matches(earlier[position], arg));
  if (at < 0) return undefined;
  return `argument ${at} ${summarizeReceived(differ.differenceOf(earlier[at], args[at]))}`;
}
