// Writes drafts. A draft is the source text of a rule, made from a real call, for the user to paste
// into a test. `draftRule` writes one rule for a call that no rule answered, and `draftRules`
// writes a list of rules from all the calls that a mock has recorded.
import type { Role } from '../kinds/kind';
import { isInstanceWithFields } from '../kinds/kind-of';
import type { CompiledRule, Ending, RuleTarget } from '../rules/model';
import { givesPromise, OUTCOMES } from '../rules/outcomes';
import { bracket, comment } from '../text/literals';
import { inspect, types, withoutSpies } from '../runtime/node-modules';
import type { Equality } from '../comparing/equality';
import { zonePromiseStateOf } from '../kinds/libraries';
import { callbackOf, classNameOf, isObject, isPlainObject, ownValue } from '../values/objects';
import { addressOf } from '../comparing/own-matchers';
import type { Realm } from '../comparing/comparison-context';
import { ANYTHING, SourceWriter } from '../code-writing/source-writer';

/**
 * When no rule answers a call, the error suggests the source text of a rule for that call. This is
 * the maximum length of that text, in characters. A value that is too long to write out is replaced
 * by a matcher, such as `expect.anything()`.
 */
const MAX_MISS_DRAFT = 50_000;

const FETCH_NAME = /(?:^|\.)(?:mock|mocked|fake)?_?fetch_?(?:mock|spy|stub|fn)?$/i;

/**
 * How a suggested rule answers when the mocked function is `fetch`. The rule creates a new
 * `Response` for each call, since a response's body can be read only once. jsdom has no `Response`
 * class, so under jsdom the rule resolves to a plain object.
 */
const RESPONDS = 'does: async () => Response.json({})';
const RESPONDS_IN_JSDOM = 'resolves: { ok: true, status: 200, json: async () => ({}) }';

const todo = (what: string): string => comment(`TODO: ${what}`);

/**
 * How a suggested rule answers when the call passes a callback: it calls that callback. If the rule
 * only returned a value, the code under test would wait for the callback forever.
 */
const CALLS_BACK = `${keyFor('callback')}: [null ${todo('what the callback gets')}]`;

function keyFor(ending: Ending): string | undefined {
  return Object.entries(OUTCOMES).find(([, kind]) => kind.replays === ending)?.[0];
}

function argsOf(args: readonly unknown[], write: (arg: unknown, at: number) => string): string {
  return `args: ${bracket('[', args.map(write))}`;
}

/**
 * Whether the mock is the global `fetch`, or has a name like `fetchMock` and was called with a URL.
 */
export function isFetch(args: readonly unknown[], target: RuleTarget, realm: Realm): boolean {
  // We must not run a getter here. Expo's getter for `fetch` throws once the test is over.
  if (target.mock && ownValue(realm, 'fetch') === target.mock) return true;
  return FETCH_NAME.test(target.name()) && addressOf(args[0]) !== undefined;
}

/**
 * Returns the source text of a rule that would answer this call. `nearest` is the existing rule
 * that came closest to matching the call. If that rule returns a promise, the new rule does too.
 */
export function draftRule(
  args: readonly unknown[],
  nearest: CompiledRule | undefined,
  target: RuleTarget,
  realm: Realm,
): string {
  let outcome = callbackOf(args) ? CALLS_BACK : 'response: undefined';
  if (nearest && givesPromise(nearest.outcome)) outcome = 'resolves: undefined';
  if (isFetch(args, target, realm))
    outcome = Reflect.ownKeys(realm).includes('Response') ? RESPONDS : RESPONDS_IN_JSDOM;
  // `budget` is the number of characters that the writer aims for. The writer only estimates
  // lengths, so its text can still be too long. In that case we try again with a smaller budget.
  for (let budget = MAX_MISS_DRAFT; budget >= 1; budget /= 4) {
    const writer = new SourceWriter('argument', realm, budget);
    const draft = bracket('{', [argsOf(args, (arg) => writer.write(arg)), outcome]);
    if (draft.length <= MAX_MISS_DRAFT) return draft;
  }
  return bracket('{', [`${outcome} ${todo('the call has too many arguments to write')}`]);
}

/** The record of a mock's calls, as the runner keeps it in `mock.mock`. */
export interface Recording {
  readonly calls: readonly (readonly unknown[])[];
  readonly contexts: readonly unknown[];
  readonly results: readonly { readonly type: string; readonly value: unknown }[];
}

type Result = readonly [Ending, value: unknown] | 'pending';

/**
 * Whether the promise is still pending. Node's `inspect` shows a promise's state without waiting
 * for it, and without marking a rejection as handled.
 */
function isPending(promise: Promise<unknown>): boolean {
  const options = { depth: 0, customInspect: false, maxArrayLength: 0, maxStringLength: 0 };
  return /^[^{]*\{\s*<pending>/.test(inspect(promise, options));
}

async function endingOf(
  result: Recording['results'][number] | undefined,
  context: unknown,
): Promise<Result> {
  const { type, value } = result ?? {};
  if (type === 'throw') return ['throw', value];
  if (isObject(value) && value === context) return ['this', true];
  const zoned = zonePromiseStateOf(value);
  if (zoned?.state === 'pending') return 'pending';
  if (zoned) return [zoned.state === 'resolved' ? 'resolution' : 'rejection', zoned.value];
  if (!types.isPromise(value)) return ['return', value];
  if (isPending(value)) return 'pending';
  return value.then(
    (resolution) => ['resolution', resolution],
    (reason: unknown) => ['rejection', reason],
  );
}

function outcomeOf(steps: readonly string[][]): string[] {
  const texts = steps.map((step) => bracket('{', step));
  // A `sequence` keeps repeating its last step, so equal steps at the end are written only once.
  const length = texts.findLastIndex((text) => text !== texts.at(-1)) + 2;
  return length === 1 ? (steps[0] ?? []) : [`sequence: ${bracket('[', texts.slice(0, length))}`];
}

/**
 * Estimates how broadly a generated rule matches, by counting the matchers in `key`, the source
 * text of its `args`. Rules with a higher result go later in the list. The first matching rule
 * answers a call, so a broad rule at the top would hide the more specific rules below it.
 */
function widthOf(key: string): number {
  return 1_000 * key.split(ANYTHING).length + key.split('expect.').length;
}

/**
 * Returns the arguments that are, or contain, an object that was passed in more than one call. A
 * mock records references and not copies, so such an object may have changed between the calls.
 */
function reusedAmong(calls: Recording['calls']): Set<unknown> {
  const firstSeen = new Map<unknown, { call: number; arg: unknown }>();
  const reused = new Set<unknown>();
  calls.forEach((args, call) => {
    for (const arg of args) {
      const queue = [arg];
      for (const value of queue) {
        if (typeof value !== 'object' || value === null || types.isProxy(value)) continue;
        const first = firstSeen.get(value);
        if (first && first.call !== call && !Object.isFrozen(value)) reused.add(arg).add(first.arg);
        if (first) continue;
        firstSeen.set(value, { call, arg });
        if (!Array.isArray(value) && !isPlainObject(value)) continue;
        for (const key of Object.keys(value)) queue.push(ownValue(value, key));
      }
    }
  });
  return reused;
}

/**
 * A group of recorded calls for which we would write the same `args`. Each group becomes one rule.
 */
interface Group {
  readonly width: number;
  readonly first: readonly unknown[];
  readonly steps: string[][];
  hasUnequalCalls: boolean;
  readonly reusedAt: Set<number>;
}

function areEqual(one: readonly unknown[], other: readonly unknown[], equality: Equality): boolean {
  // Our comparison ignores the class of an instance, but the real function may depend on the class.
  const classOf = (arg: unknown): unknown => isInstanceWithFields(arg) && classNameOf(arg);
  try {
    return (
      equality.sameArguments(one, other) &&
      one.every((arg, at) => classOf(arg) === classOf(other[at]))
    );
  } catch {
    return false;
  }
}

function stepFor(result: Result, args: readonly unknown[], writer: SourceWriter): string[] {
  if (result === 'pending')
    return ['resolves: undefined', `delay: Infinity ${todo('it had not settled')}`];
  const [ending, value] = result;
  if (ending !== 'return') return [`${keyFor(ending)}: ${writer.write(value)}`];
  if (isObject(value) && !types.isProxy(value) && typeof value.then === 'function')
    return [`resolves: undefined ${todo('what the thenable resolved to')}`];
  // If the call passed a callback and returned nothing, or only a handle such as a timer, we assume
  // that the function gave its answer through the callback.
  const isHandle =
    typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value);
  if (callbackOf(args) && (value === undefined || isHandle)) return [CALLS_BACK];
  return [`${keyFor(ending)}: ${writer.write(value)}`];
}

function ruleFor({ first, steps, hasUnequalCalls, reusedAt }: Group, writer: SourceWriter): string {
  const reuse = ` ${todo('several calls passed this object. It may have changed between them')}`;
  const args = argsOf(first, (arg, at) => writer.write(arg) + (reusedAt.has(at) ? reuse : ''));
  const remark = hasUnequalCalls ? ` ${todo('this rule takes calls that differed')}` : '';
  return bracket('{', [args + remark, ...outcomeOf(steps)]);
}

/**
 * Implements `draftRules()`. Returns the source text of a list of rules that replays the recorded
 * calls, with a TODO comment wherever the user has to fill something in.
 */
export async function draftRules(
  { calls, contexts, results }: Recording,
  equality: Equality,
): Promise<string> {
  const { realm } = equality.context;
  const recorded = [...calls];
  const endings = await Promise.all(recorded.map((_, at) => endingOf(results[at], contexts[at])));
  return withoutSpies(() => {
    const writerOf = (role: Role): SourceWriter => new SourceWriter(role, realm);
    const [keys, given, gotten] = [writerOf('key'), writerOf('argument'), writerOf('result')];
    const reused = reusedAmong(recorded);
    const groups = new Map<string, Group>();
    recorded.forEach((args, at) => {
      const key = argsOf(args, (arg) => keys.write(arg));
      const group = groups.get(key) ?? {
        width: widthOf(key),
        first: args,
        steps: [],
        hasUnequalCalls: false,
        reusedAt: new Set(),
      };
      groups.set(key, group);
      group.hasUnequalCalls ||= args !== group.first && !areEqual(group.first, args, equality);
      args.forEach((arg, position) => reused.has(arg) && group.reusedAt.add(position));
      group.steps.push(stepFor(endings[at] ?? 'pending', args, gotten));
    });
    const inOrder = [...groups.values()].sort((a, b) => a.width - b.width);
    const rules = inOrder.map((group) => ruleFor(group, given));
    return bracket('[', rules, 0);
  });
}
