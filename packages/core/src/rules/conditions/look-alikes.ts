// Chooses between rules for look-alikes, which are objects that are deeply equal but stand for
// different things, such as two React contexts, two refs or two empty DOM elements. If the user
// writes a rule for each object, both rules match a call with either object. So when a call passes
// the very object (`===`) that the later rule has in its `args`, the earlier rule "steps aside" and
// lets the later rule answer. This does not apply to plain data such as `{ id: 1 }`, for which the
// first rule with equal `args` always answers.
import { append } from '../../values/grouping';
import { type CompiledRule, hasOnlyArgs, type List } from '../model';
import { types } from '../../runtime/node-modules';
import { isOrdinary, peek } from '../../values/inert';
import { type Fields, isObject, isPlainObject, ownValue } from '../../values/objects';

const MAX_DEPTH = 5;
const MAX_PLACES = 50;

type Path = readonly string[];

interface ObjectPath {
  readonly path: Path;
  /**
   * If the object lies inside plain data, this is the path to the outermost such data. For
   * `context` in `args: [{ id: 1, context }]`, `path` is `['0', 'context']` and `valuePath` is
   * `['0']`.
   */
  readonly valuePath?: Path | undefined;
}

/** An index of the objects in the `args` of a list's rules, built when a call first needs it. */
interface ObjectsInArgs {
  /** Maps each object to the rules that have it in their `args`. */
  readonly holders: Map<unknown, CompiledRule[]>;
  /**
   * Maps each rule to the paths of its objects. A rule with a matcher in its `args` is left out.
   */
  readonly places: Map<CompiledRule, readonly ObjectPath[]>;
}

const objectsByList = new WeakMap<List, ObjectsInArgs>();

/**
 * Whether the value is an object literal or an array. React's contexts and elements are object
 * literals too, but they are not data, and we recognise them by their `$$typeof` field.
 */
function isPlainData(value: object): value is Fields {
  if (!isOrdinary(value)) return false;
  return Array.isArray(value) || (isPlainObject(value) && !('$$typeof' in value));
}

/**
 * Whether the value has content that distinguishes it from other values, so that its identity does
 * not matter. That is true of a string, number, bigint, boolean or date. It is also true of an
 * object literal or array that contains such a value: `{ id: 1 }` counts, but `{}` does not.
 */
function isValue(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return /^(?:string|number|bigint|boolean)$/.test(typeof value);
  if (!isPlainData(value)) return types.isDate(value);
  const keys = depth < MAX_DEPTH ? Object.keys(value).slice(0, MAX_PLACES) : [];
  return keys.some((key) => isValue(ownValue(value, key), depth + 1));
}

/**
 * Returns the paths of the objects in `args` that can only be told apart by their identity, or
 * `undefined` if `args` contains a matcher. The search runs no getters.
 */
function placesIn(args: readonly unknown[]): ObjectPath[] | undefined {
  const places: ObjectPath[] = [];
  const queue: [Fields, ObjectPath][] = [[args as unknown as Fields, { path: [] }]];
  for (const [holder, { path, valuePath }] of queue) {
    for (const key of path.length < MAX_DEPTH ? Object.keys(holder) : []) {
      const member = ownValue(holder, key);
      if (typeof member !== 'object' || member === null) continue;
      if (typeof peek(member, 'asymmetricMatch') === 'function') return undefined;
      if (queue.length + places.length > 2 * MAX_PLACES) continue;
      const place = { path: [...path, key], valuePath };
      const isData = isPlainData(member);
      // In `{ id: 1, tags: [] }`, the empty array is just a part of the data, so its identity does
      // not matter. A React ref such as `{ current: null }` keeps its identity even inside data.
      const isPartOfValue = isData && valuePath !== undefined && !('current' in member);
      if (isValue(member)) place.valuePath ??= place.path;
      else if (!isPartOfValue) places.push(place);
      if (isData) queue.push([member, place]);
    }
  }
  return places;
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
  // Most rules of a list have their objects at the same paths, so they share one array of paths.
  const shapes = new Map<string, ObjectPath[]>();
  for (const rule of list.rules) {
    const places = rule.args && placesIn(rule.args);
    if (!places?.length) continue;
    const shape = JSON.stringify(places);
    if (!shapes.has(shape)) shapes.set(shape, places);
    objects.places.set(rule, shapes.get(shape) ?? places);
    for (const { path } of places) append(objects.holders, at(rule.args, path), rule);
  }
  objectsByList.set(list, objects);
  return objects;
}

/**
 * Whether the rule may ever leave a call that it matches to a later rule. The last rule of a list
 * may not, because no rule follows it. Nor may a rule with `times`, or with a condition besides
 * `args`, because the user has then already said which calls should go on to later rules.
 */
function mayStepAside(rule: CompiledRule): boolean {
  return rule.position < rule.list.rules.length - 1 && rule.times === Infinity && hasOnlyArgs(rule);
}

/**
 * Whether `rule` leaves to `later` a call that both rules match. It does so if the call has more
 * identical objects in common with the `args` of `later` than with the `args` of `rule`.
 */
export function stepsAsideFor(
  rule: CompiledRule,
  later: CompiledRule,
  args: readonly unknown[],
): boolean {
  const isLaterInList = later.list === rule.list && later.position > rule.position;
  const takesAsManyArguments =
    later.ignoreExtraArgs === rule.ignoreExtraArgs && later.args?.length === rule.args?.length;
  if (!isLaterInList || !takesAsManyArguments || !mayStepAside(rule)) return false;
  const { places } = objectsIn(rule.list);
  if (!places.has(later)) return false;
  // We ignore an object that is identical only because the data around it was reused. For example,
  // if the call passes the very `{ id: 1, ref }` object that the later rule has, then `ref` is
  // bound to be identical too, and says nothing about which rule the user meant.
  const deciding = (places.get(rule) ?? []).filter(
    ({ valuePath }) => !valuePath || at(later.args, valuePath) !== at(args, valuePath),
  );
  const otherObjects = (it: CompiledRule): number =>
    deciding.filter(({ path }) => at(it.args, path) !== at(args, path)).length;
  return otherObjects(later) < otherObjects(rule);
}

/**
 * Given that the `args` of `rule` match the call, returns the later rule to which `rule` leaves the
 * call. Returns `undefined` if `rule` should answer the call itself.
 */
export function lookAlikeOf(
  rule: CompiledRule,
  args: readonly unknown[],
  holds: (rule: CompiledRule, args: readonly unknown[]) => boolean,
): CompiledRule | undefined {
  if (!mayStepAside(rule)) return undefined;
  const { holders, places } = objectsIn(rule.list);
  for (const { path } of places.get(rule) ?? []) {
    const object = at(args, path);
    const others = holders.get(object);
    if (!others || object === at(rule.args, path)) continue;
    const later = others.find((other) => stepsAsideFor(rule, other, args) && holds(other, args));
    if (later) return later;
  }
  return undefined;
}
