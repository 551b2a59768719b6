// A fix is what to write in a rule whose values are right, and whose form is wrong.
import type { Differ } from '../differences/difference';
import { FixSearch } from '../differences/fix-search';
import { compareArgs } from '../rules/conditions/args';
import { isBan, isUsedUp, type Reason } from '../rules/model';
import { ExpectedWriter, GAP } from '../source/expected-writer';
import { bracket } from '../source/literals';
import { clip, indent } from '../text/text';

/** All the searches for one call stop after this much work. */
const MAX_VALUES_READ = 300_000;
const MAX_SHOWN = 1_500;

export interface Fix {
  /** The rule's conditions, such as `{ args: [partial({ id: 1 })] }`. */
  readonly source: string;
  /** Its `args` alone, unless the rule needs another condition. */
  readonly args: string | undefined;
  /** False if `source` has a gap for a value that cannot be written. */
  readonly isComplete: boolean;
  readonly imports: readonly string[];
}

export interface FixedReason extends Reason {
  readonly fix?: Fix;
}

/**
 * The reason, with a fix if the rewritten rule takes the call. If it does not, but sees more than
 * the rule did, the reason becomes how the rewritten rule differs.
 */
function tryFix(
  reason: Reason,
  args: readonly unknown[],
  differ: Differ,
  maxValuesRead: number,
): FixedReason {
  const { rule } = reason;
  const { context } = rule.list.context.equality;
  const expectedArgs = differ.readable(rule.args);
  if (!expectedArgs || expectedArgs.length > args.length) return reason;
  const search = new FixSearch(differ, context, maxValuesRead);
  const skipsBefore = differ.skips;
  const rewritten = expectedArgs.map((expected, at) => search.rewrite(expected, args[at]));
  if (!rewritten.every((expected, at) => differ.matches(expected, args[at])))
    return (search.looksInside && compareArgs(rule, args, differ, rewritten)) || reason;

  const others = rule.conditions.map((condition) => condition.write(rule));
  if (others.includes(undefined) || isUsedUp(rule) || isBan(rule) || differ.skips > skipsBefore)
    return reason;
  const writer = new ExpectedWriter(context);
  const takesMore = rule.ignoreExtraArgs || args.length > rewritten.length;
  const written = writer.args(rewritten);
  const more = [
    ...(takesMore ? ['ignoreExtraArgs: true'] : []),
    ...others.flatMap((keys) => keys ?? []),
  ];
  const source = bracket('{', [`args: ${written}`, ...more]);
  return {
    ...reason,
    fix: {
      source,
      args: more.length === 0 ? written : undefined,
      isComplete: writer.isComplete,
      imports: [...writer.imports].sort(),
    },
  };
}

/** Tries the reasons in turn, until one gets a fix. `isAboutArgs` tells those that could. */
export function withFix(
  reasons: readonly Reason[],
  args: readonly unknown[],
  differ: Differ,
  isAboutArgs: (reason: Reason) => boolean,
): FixedReason[] {
  const limit = differ.valuesRead + MAX_VALUES_READ;
  let isFound = false;
  differ.startFixSearch();
  return reasons.map((reason) => {
    if (isFound || differ.valuesRead > limit || !isAboutArgs(reason)) return reason;
    const tried = tryFix(reason, args, differ, limit);
    isFound = tried.fix !== undefined;
    return tried;
  });
}

function importFor({ imports }: Fix): string | undefined {
  return imports.length === 0
    ? undefined
    : `import { ${imports.join(', ')} } from 'jest-environment-resolve-with/matchers';`;
}

export function describeFix(fix: Fix): string {
  const lines = [
    'The values are right, and only their form differs. With these conditions the rule takes the call:',
    fix.source.length <= MAX_SHOWN
      ? indent(fix.source)
      : `${indent(clip(fix.source, MAX_SHOWN))}\nThe error's fix property has all of it.`,
    !fix.isComplete && `For each ${GAP}, keep what the rule has now.`,
    importFor(fix) && `It needs: ${importFor(fix)}`,
  ];
  return lines.filter(Boolean).join('\n');
}
