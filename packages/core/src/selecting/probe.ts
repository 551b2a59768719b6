// An object in a rule's `args` can change after the rule is declared, so the index cannot use its
// contents as keys. Instead we use probes. A probe compares a single property of an argument with
// the same property in each rule, which excludes most rules without a deep comparison.
import { isRecord } from '../kinds/kind-of';
import type { CompiledRule } from '../rules/model';
import { types } from '../runtime/node-modules';
import { looksLikeMatcher } from '../kinds/jest-matchers';
import { type Fields, isObject } from '../values/objects';

const SAMPLED_RULES = 32;
const MAX_VALUES_PER_RULE = 200;
const MAX_PROBES = 3;

/**
 * The location of a primitive inside an argument: the argument's position, and the keys to follow.
 */
interface Path {
  readonly position: number;
  readonly keys: readonly PropertyKey[];
}

interface Leaf extends Path {
  readonly value: unknown;
}

/**
 * Yields the primitives nested in the arguments, breadth first. It runs no getter or proxy trap.
 */
function* primitivesIn(args: readonly unknown[]): Generator<Leaf> {
  const queue: Leaf[] = args.map((value, position) => ({ position, keys: [], value }));
  for (const leaf of queue) {
    const { position, keys, value } = leaf;
    if (!isObject(value)) {
      if (keys.length > 0) yield leaf;
    } else if (!types.isProxy(value) && !ArrayBuffer.isView(value)) {
      for (const key of Object.keys(value).slice(
        0,
        Math.max(MAX_VALUES_PER_RULE - queue.length, 0),
      )) {
        const member: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
        const step = Array.isArray(value) && String(Number(key)) === key ? Number(key) : key;
        queue.push({ position, keys: [...keys, step], value: member });
      }
    }
  }
}

/**
 * Creates probes for the properties in which the rules differ most. A poor choice of properties
 * only makes the search slower, and never changes its result.
 */
export function chooseProbes(rules: readonly CompiledRule[]): Probe[] {
  const seen = new Map<string, { path: Path; values: Set<unknown> }>();
  const count = Math.min(rules.length, SAMPLED_RULES);
  for (let sample = 0; sample < count; sample++) {
    const rule = rules[Math.floor((sample * rules.length) / count)];
    for (const { value, ...path } of primitivesIn(rule?.args ?? [])) {
      const id = JSON.stringify(path);
      const entry = seen.get(id) ?? { path, values: new Set() };
      entry.values.add(value);
      seen.set(id, entry);
    }
  }
  return [...seen.values()]
    .filter(({ values }) => values.size > 1)
    .sort((a, b) => b.values.size - a.values.size)
    .slice(0, MAX_PROBES)
    .map(({ path }) => new Probe(path, rules));
}

/**
 * Compares one property, such as `.query.id` of the first argument, between a call and many rules.
 */
export class Probe {
  /**
   * For each rule, in the bucket's order, the expected argument that this probe looks into. Looping
   * over this array is faster than reading the argument from each rule.
   */
  readonly roots: unknown[];

  constructor(
    private readonly path: Path,
    rules: readonly CompiledRule[],
  ) {
    this.roots = rules.map((rule) => this.rootOf(rule));
  }

  rootOf(rule: CompiledRule): unknown {
    return rule.args?.[this.path.position];
  }

  /**
   * Returns the primitive that the call has at this probe's path. A rule can match the call only if
   * it has the same primitive there, or a matcher along the path. Returns `undefined` if we cannot
   * be sure of that, because the path does not lead through ordinary fields to a primitive.
   */
  read(args: readonly unknown[]): unknown {
    let value = args[this.path.position];
    for (const key of this.path.keys) {
      if (!isRecord(value) || looksLikeMatcher(value)) return undefined;
      const field = Object.getOwnPropertyDescriptor(value, key);
      // A getter may return a different value each time, so we leave it to the full comparison.
      if (!field?.enumerable || field.get) return undefined;
      value = value[key];
    }
    return isObject(value) || Number.isNaN(value) ? undefined : value;
  }

  /**
   * Moves down from `position`, past the rules that certainly do not have `value` at this probe's
   * path. Returns the position of the first rule that may match, or `end - 1` if there is none.
   */
  skip(position: number, end: number, value: unknown): number {
    const { roots } = this;
    const { keys } = this.path;
    const last = keys.length - 1;
    const lastKey = keys[last] as PropertyKey;
    // Most of a search's time is spent in this loop, so the type checks are written inline: even a
    // call to `isObject` has a measurable cost. We read `lastKey` outside the inner loop, because
    // V8 runs a property read several times faster if that line of code sees only a few different
    // keys.
    for (; position >= end; position--) {
      let expected = roots[position];
      for (let depth = 0; ; depth++) {
        if (typeof expected !== 'object' || expected === null) return position;
        if ((expected as Fields).asymmetricMatch !== undefined) return position;
        if (depth === last) break;
        expected = (expected as Fields)[keys[depth] as PropertyKey];
      }
      const leaf = (expected as Fields)[lastKey];
      if (leaf === value || typeof leaf === 'object' || typeof leaf === 'function') break;
    }
    return position;
  }
}
