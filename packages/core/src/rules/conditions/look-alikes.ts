// Two contexts, refs or empty elements are equal, yet a user who gives each a rule means each. So a
// rule steps aside when a call passes the very objects of a later rule with equal `args`.
import { type CompiledRule, hasOnlyArgs, type List } from '../model';
import { types } from '../../text/node-modules';
import { looksLikeMatcher } from '../../comparing/jest-matchers';
import { type Fields, isPlainObject, ownValue } from '../../comparing/objects';

const MAX_DEPTH = 5;
const MAX_PLACES = 50;

type Path = readonly string[];

/** What a list's rules hold in their `args`. It is made at the first call that needs it. */
interface ObjectsInArgs {
  readonly holders: Map<unknown, CompiledRule[]>;
  /** Where each rule has objects, unless it has a matcher. */
  readonly places: Map<CompiledRule, readonly Path[]>;
}

const objectsByList = new WeakMap<List, ObjectsInArgs>();

/** The paths to the objects in `args`, through literals and arrays. No getter runs. */
function placesIn(args: readonly unknown[]): Path[] | undefined {
  const queue: [Fields, Path][] = [[args as unknown as Fields, []]];
  for (const [holder, path] of queue) {
    if (path.length >= MAX_DEPTH || types.isProxy(holder)) continue;
    if (!Array.isArray(holder) && !isPlainObject(holder)) continue;
    for (const key of Object.keys(holder)) {
      const value = ownValue(holder, key);
      if (typeof value !== 'object' || value === null) continue;
      if (!types.isProxy(value) && looksLikeMatcher(value)) return undefined;
      if (queue.length <= MAX_PLACES) queue.push([value as Fields, [...path, key]]);
    }
  }
  return queue.slice(1).map(([, path]) => path);
}

function at(args: readonly unknown[] | undefined, path: Path): unknown {
  let value: unknown = args;
  for (const key of path) value = (value as Fields | undefined)?.[key];
  return value;
}

function objectsIn(list: List): ObjectsInArgs {
  let objects = objectsByList.get(list);
  if (objects) return objects;
  objects = { holders: new Map(), places: new Map() };
  // Most rules have one shape, and so can share its paths.
  const shapes = new Map<string, Path[]>();
  for (const rule of list.rules) {
    const places = rule.args && placesIn(rule.args);
    if (!places?.length) continue;
    const shape = JSON.stringify(places);
    if (!shapes.has(shape)) shapes.set(shape, places);
    objects.places.set(rule, shapes.get(shape) ?? places);
    for (const object of places.map((path) => at(rule.args, path))) {
      const holders = objects.holders.get(object);
      if (holders) holders.push(rule);
      else objects.holders.set(object, [rule]);
    }
  }
  objectsByList.set(list, objects);
  return objects;
}

/** Only then could a later rule with equal `args` never answer otherwise. */
function mayStepAside(rule: CompiledRule): boolean {
  return rule.position < rule.list.rules.length - 1 && rule.times === Infinity && hasOnlyArgs(rule);
}

/** Whether `later` is nearer than `rule` to the very objects of a call that both hold for. */
export function stepsAsideFor(
  rule: CompiledRule,
  later: CompiledRule,
  args: readonly unknown[],
): boolean {
  if (later.list !== rule.list || later.position <= rule.position || !mayStepAside(rule))
    return false;
  if (later.ignoreExtraArgs !== rule.ignoreExtraArgs || later.args?.length !== rule.args?.length)
    return false;
  const { places } = objectsIn(rule.list);
  const paths = places.get(rule);
  if (!paths || !places.has(later)) return false;
  const strangers = (it: CompiledRule): number =>
    paths.filter((path) => at(it.args, path) !== at(args, path)).length;
  return strangers(later) < strangers(rule);
}

/** The later rule that `rule`, whose `args` hold for the call, steps aside for. */
export function lookAlikeOf(
  rule: CompiledRule,
  args: readonly unknown[],
  holds: (rule: CompiledRule, args: readonly unknown[]) => boolean,
): CompiledRule | undefined {
  if (!mayStepAside(rule)) return undefined;
  const { holders, places } = objectsIn(rule.list);
  for (const path of places.get(rule) ?? []) {
    const object = at(args, path);
    const others = holders.get(object);
    if (!others || object === at(rule.args, path)) continue;
    const later = others.find((other) => stepsAsideFor(rule, other, args) && holds(other, args));
    if (later) return later;
  }
  return undefined;
}
