// Two React contexts, refs or empty elements are equal, yet a user who gives each a rule means each.
// So a rule steps aside when a call passes the very objects of a later rule with equal `args`.
// That does not go for data: `{ id: 1 }` is a value, and the first rule that equals it answers.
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
  /** The path to the outermost value that holds the object, as `{ id: 1, context }` holds `context`. */
  readonly valuePath?: Path | undefined;
}

/** The objects in the `args` of a list's rules. They are gathered at the first call that needs them. */
interface ObjectsInArgs {
  readonly holders: Map<unknown, CompiledRule[]>;
  /** Where each rule has objects, unless it has a matcher. */
  readonly places: Map<CompiledRule, readonly ObjectPath[]>;
}

const objectsByList = new WeakMap<List, ObjectsInArgs>();

/** A literal or an array. React marks its contexts and elements, which are literals too. */
function isPlainData(value: object): value is Fields {
  if (!isOrdinary(value)) return false;
  return Array.isArray(value) || (isPlainObject(value) && !('$$typeof' in value));
}

/** Whether plain data holds a string, number, boolean or date, at any depth. A date is such a value too. */
function isValue(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return /^(?:string|number|bigint|boolean)$/.test(typeof value);
  if (!isPlainData(value)) return types.isDate(value);
  const keys = depth < MAX_DEPTH ? Object.keys(value).slice(0, MAX_PLACES) : [];
  return keys.some((key) => isValue(ownValue(value, key), depth + 1));
}

/**
 * The paths to the objects in `args` that only their identity tells apart, or `undefined` if `args`
 * holds a matcher. No getter runs.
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
      // The `[]` in `{ id: 1, tags: [] }` is a part of that value, while a ref there is not.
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
  // Most rules have one shape, and so can share its paths.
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

/** A rule with `times` or another condition lets some calls through to later rules anyway. */
function mayStepAside(rule: CompiledRule): boolean {
  return rule.position < rule.list.rules.length - 1 && rule.times === Infinity && hasOnlyArgs(rule);
}

/** For a call that both rules match: whether more of its objects are identical to those of `later`. */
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
  // If the call passes the later rule's own data object, the objects inside it prove nothing.
  const deciding = (places.get(rule) ?? []).filter(
    ({ valuePath }) => !valuePath || at(later.args, valuePath) !== at(args, valuePath),
  );
  const otherObjects = (it: CompiledRule): number =>
    deciding.filter(({ path }) => at(it.args, path) !== at(args, path)).length;
  return otherObjects(later) < otherObjects(rule);
}

/** The later rule that `rule`, whose `args` hold for the call, steps aside for. */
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
