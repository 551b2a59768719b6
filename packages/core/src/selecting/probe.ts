// Objects in `args` are read at each call, so they cannot be keys of a map. A probe is a quick look
// at one property, which rules out most rules before any deep comparison.
import { isRecord } from '../kinds/kind-of';
import type { CompiledRule } from '../rules/model';
import { types } from '../runtime/node-modules';
import { looksLikeMatcher } from '../kinds/jest-matchers';
import { type Fields, isObject } from '../values/objects';

const SAMPLED_RULES = 32;
const MAX_VALUES_PER_RULE = 200;
const MAX_PROBES = 3;

/** The way from an argument list to a primitive inside one of its objects. */
interface Path {
  readonly position: number;
  readonly keys: readonly PropertyKey[];
}

interface Leaf extends Path {
  readonly value: unknown;
}

/** Breadth first, and without running a getter or a trap. */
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

/** Probes for the paths at which the rules differ most. A poor choice is slow, never wrong. */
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

/** One property to look at, such as `.query.id` of argument 0, in each rule of a bucket. */
export class Probe {
  /** That argument of each rule, in the bucket's order. An array is quicker to walk than the rules. */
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
   * What a call has at the path, if records' own fields lead there and it is a primitive. Only a
   * matcher, or a record with that same primitive, can equal such an argument.
   */
  read(args: readonly unknown[]): unknown {
    let value = args[this.path.position];
    for (const key of this.path.keys) {
      if (!isRecord(value) || looksLikeMatcher(value)) return undefined;
      const field = Object.getOwnPropertyDescriptor(value, key);
      // A getter may give another value each time, so only the comparison reads it.
      if (!field?.enumerable || field.get) return undefined;
      value = value[key];
    }
    return isObject(value) || Number.isNaN(value) ? undefined : value;
  }

  /** Goes down from `position` past the rules that provably lack `value`, but not below `end - 1`. */
  skip(position: number, end: number, value: unknown): number {
    const { roots } = this;
    const { keys } = this.path;
    const last = keys.length - 1;
    const lastKey = keys[last] as PropertyKey;
    // This is the hottest loop, in which even a call to a type guard is measurable. The last key has
    // a read of its own, which V8 makes several times faster as long as it sees few names there.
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
