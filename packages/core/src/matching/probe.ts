// Objects in `args` are read at each call, so they cannot be keys of a map. A probe is a quick look
// at one property, which rules out most rules before any deep comparison.
import { types } from 'node:util';
import type { CompiledRule } from '../rules/rule';
import { type Fields, hasField, isObject, isRecord } from '../values';
import type { Equality } from './equality';

const SAMPLED_RULES = 32;
const MAX_VALUES_PER_RULE = 200;
const MAX_PROBES = 3;

/** The way from an argument list to a primitive inside one of its objects. */
export interface Path {
  readonly position: number;
  readonly keys: readonly PropertyKey[];
}

/** A path, with what one call has there. */
export interface Probe extends Path {
  readonly value: unknown;
}

/** Breadth first, and without running a getter or a trap. */
function* primitivesIn(args: readonly unknown[]): Generator<Probe> {
  const queue: Probe[] = args.map((value, position) => ({ position, keys: [], value }));
  for (const probe of queue) {
    const { position, keys, value } = probe;
    if (!isObject(value)) {
      if (keys.length > 0) yield probe;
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

/** The paths at which the rules differ most. A poor choice is slow, never wrong. */
export function choosePaths(rules: readonly CompiledRule[]): Path[] {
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
    .map(({ path }) => path);
}

/**
 * Reads a call at each path that leads through records' own fields to a defined primitive. Only a
 * matcher, or a record with that same primitive, can equal such an argument.
 */
export function probeCall(
  paths: readonly Path[],
  args: readonly unknown[],
  equality: Equality,
): Probe[] {
  const probes: Probe[] = [];
  for (const { position, keys } of paths) {
    let value = args[position];
    for (const key of keys) {
      value =
        isRecord(value) && equality.isLiteral(value) && hasField(value, key)
          ? value[key]
          : undefined;
    }
    if (value !== undefined && !isObject(value)) probes.push({ position, keys, value });
  }
  return probes;
}

/** Whether `args`, as they are now, provably differ from the call. This is the hottest loop. */
export function rulesOut(probe: Probe, args: readonly unknown[]): boolean {
  const { keys, value } = probe;
  let expected = args[probe.position];
  for (let depth = 0; depth < keys.length; depth++) {
    if (typeof expected !== 'object' || expected === null) return false;
    // Casts, because a call to a type guard is measurable here.
    if ((expected as Fields).asymmetricMatch !== undefined) return false;
    expected = (expected as Fields)[keys[depth] as PropertyKey];
  }
  if (typeof expected === 'object' || typeof expected === 'function') return false;
  return !Object.is(expected, value);
}
