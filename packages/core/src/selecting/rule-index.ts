// Indexes rules by the primitive values in their `args`, so that a call need not be compared with
// every rule. The index only skips rules that cannot match, so it must always give the same result
// as the plain scan in `Selector.select`.
import { type CompiledRule, hasOnlyArgs } from '../rules/model';
import { types } from '../runtime/node-modules';
import { isObject } from '../values/objects';
import { Bucket } from './bucket';

const MAX_KEYED_ARGS = 8;
const MINUS_ZERO = Symbol('-0');

/**
 * A tree with one level of maps for each primitive argument, keyed by that argument's value. The
 * leaves are buckets of rules.
 */
type Branch = Map<unknown, Branch> | Bucket;

/**
 * A group of rules that take the same number of arguments, and have primitives at the same
 * positions.
 */
interface Shape {
  readonly arity: number;
  readonly takesMore: boolean;
  readonly positions: readonly number[];
  readonly root: Branch;
}

export class RuleIndex {
  private readonly shapesById = new Map<string, Shape>();
  private readonly shapes: Shape[] = [];

  add(rule: CompiledRule): void {
    const { positions, root } = this.shapeOf(rule);
    let branch = root;
    for (let depth = 0; !(branch instanceof Bucket); depth++) {
      const key = keyOf(rule.args?.[positions[depth] ?? 0]);
      const next = branch.get(key) ?? newBranch(positions.length - depth - 1);
      branch.set(key, next);
      branch = next;
    }
    branch.add(rule);
    rule.holdsByKey = positions.length === (rule.args?.length ?? 0) && hasOnlyArgs(rule);
  }

  remove(rule: CompiledRule): void {
    const { positions, root } = this.shapeOf(rule);
    prune(
      root,
      positions.map((position) => keyOf(rule.args?.[position])),
      rule,
    );
  }

  /**
   * Returns the rule for this call if the index alone proves that it is the first match. That is so
   * only if the rule's `args` are all primitives, and it has no other condition.
   */
  lookUp(args: readonly unknown[]): CompiledRule | undefined {
    let first: CompiledRule | undefined;
    for (const shape of this.shapes) {
      const bucket = this.bucketOf(shape, args);
      if (bucket === 'any') return undefined;
      const top = bucket?.top;
      if (top && (!first || top.priority > first.priority)) first = top;
    }
    return first?.holdsByKey ? first : undefined;
  }

  /**
   * Returns the buckets whose rules may match this call. Returns `undefined` if the index cannot
   * narrow the search, so that the caller must try every rule.
   */
  bucketsFor(args: readonly unknown[]): Bucket[] | undefined {
    const buckets: Bucket[] = [];
    for (const shape of this.shapes) {
      const bucket = this.bucketOf(shape, args);
      if (bucket === 'any') return undefined;
      if (bucket) buckets.push(bucket);
    }
    return buckets;
  }

  /**
   * Passes the buckets' rules to `accepts`, highest priority first, and returns the first accepted
   * rule.
   */
  search(
    buckets: readonly Bucket[],
    args: readonly unknown[],
    accepts: (rule: CompiledRule) => boolean,
  ): CompiledRule | undefined {
    // `accepts` runs the user's code, which may add rules or use them up. An array index could then
    // go stale, so we track our progress by the priority of the last rule tried.
    for (let below = Infinity; ;) {
      let leader: Bucket | undefined;
      let highest = -Infinity;
      let runnerUp = -Infinity;
      for (const bucket of buckets) {
        const priority = bucket.highestBelow(below);
        runnerUp = Math.max(runnerUp, Math.min(priority, highest));
        if (priority > highest) {
          leader = bucket;
          highest = priority;
        }
      }
      if (!leader) return undefined;
      const rule = leader.candidateBetween(below, runnerUp, args);
      if (rule && accepts(rule)) return rule;
      // If `leader` had no rule to try, we go on to the best rule of the other buckets, whose
      // priority is `runnerUp`. The limit `below` is exclusive, so we add 1 to include that rule.
      below = rule ? rule.priority : runnerUp + 1;
    }
  }

  private bucketOf(shape: Shape, args: readonly unknown[]): Bucket | 'any' | undefined {
    if (shape.takesMore ? args.length < shape.arity : args.length !== shape.arity) return undefined;
    let branch: Branch | undefined = shape.root;
    for (const position of shape.positions) {
      const value = args[position];
      // The comparison may treat this argument as a matcher, so the index cannot exclude any rule.
      if (isObject(value) && (types.isProxy(value) || 'asymmetricMatch' in value)) return 'any';
      // The cast is safe, because every level of the tree except the last is a map.
      branch = (branch as Map<unknown, Branch> | undefined)?.get(keyOf(value));
    }
    return branch as Bucket | undefined;
  }

  private shapeOf({ args, ignoreExtraArgs }: CompiledRule): Shape {
    const arity = args?.length ?? 0;
    const takesMore = !args || ignoreExtraArgs;
    const positions: number[] = [];
    for (let position = 0; position < Math.min(arity, MAX_KEYED_ARGS); position++) {
      if (!isObject(args?.[position])) positions.push(position);
    }
    const id = `${arity}${takesMore ? '+' : ':'}${positions.join()}`;
    let shape = this.shapesById.get(id);
    if (!shape) {
      shape = { arity, takesMore, positions, root: newBranch(positions.length) };
      this.shapesById.set(id, shape);
      this.shapes.push(shape);
    }
    return shape;
  }
}

/**
 * Returns the map key for an argument. A `Map` treats -0 as 0, but Jest does not, so -0 gets its
 * own key.
 */
function keyOf(value: unknown): unknown {
  return value === 0 && 1 / value < 0 ? MINUS_ZERO : value;
}

function newBranch(levelsBelow: number): Branch {
  return levelsBelow === 0 ? new Bucket() : new Map();
}

/** Removes the rule from the tree, along with any branches that become empty. */
function prune(branch: Branch, [key, ...keys]: unknown[], rule: CompiledRule): void {
  if (branch instanceof Bucket) return branch.remove(rule);
  const next = branch.get(key);
  if (next) prune(next, keys, rule);
  if (next?.size === 0) branch.delete(key);
}
