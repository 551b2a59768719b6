// The index only skips rules that cannot match. `Selector.select` holds the plain scan that it equals.
import { type CompiledRule, hasOnlyArgs } from '../rules/model';
import { types } from '../runtime/node-modules';
import { isObject } from '../values/objects';
import { Bucket } from './bucket';

const MAX_KEYED_ARGS = 8;
const MINUS_ZERO = Symbol('-0');

/** One map for each primitive argument, and a bucket at the end. */
type Branch = Map<unknown, Branch> | Bucket;

/** The rules that take the same number of arguments, with primitives at the same positions. */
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

  /** The rule for this call, if the keys alone settle it. */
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

  /** The buckets that may hold a rule for this call, or `undefined` if any rule may match it. */
  bucketsFor(args: readonly unknown[]): Bucket[] | undefined {
    const buckets: Bucket[] = [];
    for (const shape of this.shapes) {
      const bucket = this.bucketOf(shape, args);
      if (bucket === 'any') return undefined;
      if (bucket) buckets.push(bucket);
    }
    return buckets;
  }

  /** Offers the buckets' rules to `accepts`, highest priority first, until it takes one. */
  search(
    buckets: readonly Bucket[],
    args: readonly unknown[],
    accepts: (rule: CompiledRule) => boolean,
  ): CompiledRule | undefined {
    // `accepts` runs user code, which may add or use up rules, so our place is kept as a priority.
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
      // Priorities are whole numbers, so if the leader had no candidate, the runner-up comes next.
      below = rule ? rule.priority : runnerUp + 1;
    }
  }

  private bucketOf(shape: Shape, args: readonly unknown[]): Bucket | 'any' | undefined {
    if (shape.takesMore ? args.length < shape.arity : args.length !== shape.arity) return undefined;
    let branch: Branch | undefined = shape.root;
    for (const position of shape.positions) {
      const value = args[position];
      // The keys prove nothing about an argument that a comparison may take for a matcher.
      if (isObject(value) && (types.isProxy(value) || 'asymmetricMatch' in value)) return 'any';
      // Above its last level, a branch is a map.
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

/** A map takes -0 for 0, which Jest does not. */
function keyOf(value: unknown): unknown {
  return value === 0 && 1 / value < 0 ? MINUS_ZERO : value;
}

function newBranch(levelsBelow: number): Branch {
  return levelsBelow === 0 ? new Bucket() : new Map();
}

/** Removes the rule and the branches that it leaves empty. */
function prune(branch: Branch, [key, ...keys]: unknown[], rule: CompiledRule): void {
  if (branch instanceof Bucket) return branch.remove(rule);
  const next = branch.get(key);
  if (next) prune(next, keys, rule);
  if (next?.size === 0) branch.delete(key);
}
