// Implements the `matchers` key of a rule, which holds the user's functions for checking a call.
import { isObject, sourceOf } from '../../values/objects';
import { types } from '../../runtime/node-modules';
import { printSource } from '../../printing/print';
import { mustBe, readArray } from '../bad-input';
import { labelOf } from '../label';
import { type Condition, type MatcherFunction, likenessOf } from '../model';

/**
 * Describes a failed check. `position` is the index of the first matcher that returned a falsy
 * value, `verdict` is that value, and `arity` is the number of arguments in the call.
 */
interface Detail {
  readonly position: number;
  readonly verdict: unknown;
  readonly arity: number;
}

function readMatcher(matcher: unknown, position: number): MatcherFunction {
  if (typeof matcher === 'function') return matcher as MatcherFunction;
  const remedy = 'Values and asymmetric matchers such as expect.any() go in args.';
  throw mustBe(`matchers[${position}]`, 'a function', matcher, remedy);
}

function lacksReturn(matcher: unknown): boolean {
  const source = sourceOf(matcher);
  return /^[^{]*(?:=>|\))\s*\{/.test(source) && !/\breturn\b|\[native code\]/.test(source);
}

export const MATCHERS: Condition<Detail, 'matchers'> = {
  keys: ['matchers'],
  synonyms: {},
  readsOnlyArgs: false,

  read({ matchers: value }) {
    if (value === undefined) return undefined;
    const matchers = readArray('matchers', value, 'Write matchers: [(id) => id > 0].');
    return matchers.length === 0 ? undefined : { matchers: matchers.map(readMatcher) };
  },

  check(rule, args, thisArg) {
    let position = 0;
    for (const matcher of rule.matchers) {
      let verdict: unknown;
      try {
        verdict = Reflect.apply(matcher, thisArg, args);
      } catch (error) {
        rule.list.context.onMatcherThrow?.(rule);
        throw error;
      }
      if (!verdict) return { position, verdict, arity: args.length };
      if (isObject(verdict) && typeof verdict.then === 'function') {
        // If the promise were rejected without a handler, Jest would report the rejection in place
        // of the error that we throw below.
        if (types.isPromise(verdict)) verdict.catch(() => undefined);
        throw new rule.list.context.realm.TypeError(
          `Matcher ${position} of ${labelOf(rule)} (${rule.list.location()}) returned a promise, ` +
            'which is always truthy. Make the matcher synchronous.',
        );
      }
      position++;
    }
    return undefined;
  },

  // We cannot know which calls a user's function accepts, so we can never prove that a rule with
  // `matchers` matches all the calls of a later rule.
  covers: () => false,

  write: () => undefined,

  likeness: ({ position }, rule) =>
    likenessOf(rule, 'matcherFailed') + position / rule.matchers.length / 10,

  explain({ position, verdict }, rule) {
    const shown = rule.list.notation.writtenMatcher(rule.matchers[position] ?? {});
    const result = verdict === undefined ? 'returned undefined' : 'was falsy';
    return `matcher ${position} ${result}: ${printSource(shown)}`;
  },

  remedy({ position, verdict, arity }, rule) {
    const matcher = rule.matchers[position];
    if (verdict === undefined && lacksReturn(matcher))
      return 'The matcher has no return. Make it return true or false.';
    if (position > 0 && position < arity && matcher?.length === 1) {
      return (
        'Each matcher gets all of the arguments, so this one looked at the first.\n' +
        `For argument ${position}, write (...args) => and test args[${position}].`
      );
    }
    return 'Correct the call or the matcher.';
  },
};
