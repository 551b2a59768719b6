// Checks whether two rules can never match the same argument. Before a report suggests looser
// `args` for a rule, we use this check to make sure that the loosened rule would not match calls
// that another rule answers now.
import { looksLikeMatcher } from '../kinds/jest-matchers';
import { knownKindOf, requiredFieldsOf } from '../proving/matcher-facts';
import { fieldsOf, isObject, isPlainObject } from '../values/objects';
import { addressOf, ownMatcherOf } from '../comparing/own-matchers';
import type { Differ, Difference } from './difference';

function haveDisjointKinds(one: unknown, other: unknown): boolean {
  const [a, b] = [knownKindOf(one), knownKindOf(other)];
  if (typeof a === 'function' && typeof b === 'function')
    return a !== b && !(a.prototype instanceof b) && !(b.prototype instanceof a);
  const isAmong = (...kinds: unknown[]): boolean => kinds.includes(a) || kinds.includes(b);
  return a !== b && isAmong('String', 'Number') && !isAmong(undefined, 'something');
}

/**
 * Whether no argument can match both values, when at least one of them is a matcher such as
 * `partial(…)` or is nested in one. Such a matcher allows extra fields, so we compare only the
 * fields that both values have. For example, one argument can match both `partial({ a: 1 })` and
 * `partial({ b: 2 })`.
 */
function areDisjointInside(one: unknown, other: unknown, differ: Differ): boolean {
  if (!isObject(other)) return !differ.matches(one, other);
  if (!isObject(one)) return !differ.matches(other, one);
  const [own, otherOwn] = [ownMatcherOf(one), ownMatcherOf(other)];
  if (own && own.name === otherOwn?.name) {
    const [a, b] = [own.args[0], otherOwn.args[0]];
    if (own.name === 'json') return areDisjoint(a, b, differ);
    if (own.name === 'url' && (own.args[1] ?? otherOwn.args[1]))
      return addressOf(a)?.pathname !== addressOf(b)?.pathname;
    if (/^(?:url|text|template)$/.test(own.name))
      return !differ.matches(one, b) && !differ.matches(other, a);
  }
  const [fields, otherFields] = [one, other].map((it) =>
    isPlainObject(it) && !looksLikeMatcher(it) ? it : requiredFieldsOf(it),
  );
  const clashesAt = (key: PropertyKey): boolean =>
    key in (otherFields ?? {}) && areDisjointInside(fields?.[key], otherFields?.[key], differ);
  return fieldsOf(fields ?? {}).some(clashesAt) || haveDisjointKinds(one, other);
}

/**
 * Whether no argument can match both of these values from `args`. Returns false if we cannot tell.
 */
export function areDisjoint(one: unknown, other: unknown, differ: Differ): boolean {
  const isProof = (it: Difference): boolean => {
    if (it.kind === 'same') return false;
    if (looksLikeMatcher(it.received)) return areDisjointInside(it.expected, it.received, differ);
    return it.kind === 'changed' || it.members.some(isProof);
  };
  return isProof(differ.differenceOf(one, other)) || isProof(differ.differenceOf(other, one));
}
