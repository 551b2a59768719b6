// Rules, written for the user to paste.
import type { CompiledRule, Ending } from '../rules/model';
import { givesPromise, OUTCOMES } from '../rules/outcomes';
import { bracket } from '../source/literals';
import { inspect, types, withoutSpies } from '../text/node-modules';
import { isObject } from '../comparing/objects';
import type { Realm } from '../comparing/comparison-context';
import { ANYTHING, SourceWriter } from '../source/source-writer';

/** The draft of a miss is made whether or not it is read, so beyond this it resorts to matchers. */
const MISS_BUDGET = 50_000;

function argsOf(args: readonly unknown[], writer: SourceWriter): string {
  return `args: ${bracket(
    '[',
    args.map((arg) => writer.write(arg)),
  )}`;
}

/** A rule that would answer this call. It gives a promise if the rule that was nearest does. */
export function draftRule(
  args: readonly unknown[],
  nearest: CompiledRule | undefined,
  realm: Realm,
): string {
  const writer = new SourceWriter('argument', realm, MISS_BUDGET);
  return bracket('{', [
    argsOf(args, writer),
    `${nearest && givesPromise(nearest.outcome) ? 'resolves' : 'response'}: undefined`,
  ]);
}

/** What Jest keeps in `mock.mock`. */
export interface Recording {
  readonly calls: readonly (readonly unknown[])[];
  readonly contexts: readonly unknown[];
  readonly results: readonly { readonly type: string; readonly value: unknown }[];
}

type Result = readonly [Ending, value: unknown] | 'pending';

const keyFor = (ending: Ending): string | undefined =>
  Object.entries(OUTCOMES).find(([, kind]) => kind.replays === ending)?.[0];

/** Only `inspect` can tell without waiting, and without handling a rejection that is to come. */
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
  if (!types.isPromise(value)) return ['return', value];
  if (isPending(value)) return 'pending';
  return value.then(
    (resolution) => ['resolution', resolution],
    (reason: unknown) => ['rejection', reason],
  );
}

function outcomeOf(steps: readonly string[][]): string[] {
  const texts = steps.map((step) => bracket('{', step));
  // The last step repeats by itself.
  const length = texts.findLastIndex((text) => text !== texts.at(-1)) + 2;
  return length === 1 ? (steps[0] ?? []) : [`sequence: ${bracket('[', texts.slice(0, length))}`];
}

/** The more matchers a rule has, the later it goes, so that it takes no call of a narrower one. */
function widthOf(key: string): number {
  return 1_000 * key.split(ANYTHING).length + key.split('expect.').length;
}

/** `draftRules()`: a list that replays the recorded calls. */
export async function draftRules(
  { calls, contexts, results }: Recording,
  realm: Realm,
): Promise<string> {
  const recorded = [...calls];
  const endings = await Promise.all(
    recorded.map((_args, at) => endingOf(results[at], contexts[at])),
  );
  return withoutSpies(() => {
    const [keys, given, gotten] = [
      new SourceWriter('key', realm),
      new SourceWriter('argument', realm),
      new SourceWriter('result', realm),
    ];
    const groups = new Map<string, { width: number; args: string; steps: string[][] }>();
    recorded.forEach((args, at) => {
      const key = argsOf(args, keys);
      const group = groups.get(key) ?? {
        width: widthOf(key),
        args: argsOf(args, given),
        steps: [],
      };
      groups.set(key, group);
      const ending = endings[at] ?? 'pending';
      group.steps.push(
        ending === 'pending'
          ? ['resolves: undefined', 'delay: Infinity']
          : [`${keyFor(ending[0])}: ${gotten.write(ending[1])}`],
      );
    });
    const rules = [...groups.values()]
      .sort((a, b) => a.width - b.width)
      .map(({ args, steps }) => bracket('{', [args, ...outcomeOf(steps)]));
    return bracket('[', rules, 0);
  });
}
