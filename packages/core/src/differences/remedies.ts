// Writes a report's advice for common mistakes where we cannot suggest looser `args` to paste.
// Examples are a promise passed where the rule expects a value, and a RegExp in `args` that was
// meant to test a string.
import { regExpSource } from '../kinds/built-in-source';
import { looksLikeMatcher } from '../kinds/jest-matchers';
import { isInstanceWithFields, jsonOf, kindOf } from '../kinds/kind-of';
import { isPromise } from '../kinds/libraries';
import { classNameOf, isObject } from '../values/objects';
import { ownMatcherOf } from '../comparing/own-matchers';
import { ABSENT } from '../kinds/walk';
import { types } from '../runtime/node-modules';
import { clip, escapeControls, safeName } from '../text/text';
import { stoppedEarlyAt, changesIn, type Difference, pathIn } from './difference';

function sameJson({ expected, received }: Difference): string | undefined {
  const json = JSON.stringify(jsonOf(expected)) as string | undefined;
  if (json === undefined || json !== JSON.stringify(jsonOf(received))) return undefined;
  return (
    `The two ${safeName(classNameOf(received as object))} values have the same JSON, ${escapeControls(clip(json, 100))}, and differ only inside.\n` +
    'Compare them by value: in matchers, or everywhere with expect.addEqualityTesters.'
  );
}

function functions(pair: Difference): string | undefined {
  const values = changesIn(pair).flatMap(({ expected, received }) => [expected, received]);
  if (
    pair.kind !== 'nested' ||
    stoppedEarlyAt(pair.members) ||
    values.some((it) => typeof it !== 'function')
  )
    return undefined;
  const instances = pathIn(pair).find((it) =>
    [it.expected, it.received].every(isInstanceWithFields),
  );
  return instances
    ? `The two ${safeName(classNameOf(instances.received as object))} instances differ only in functions that each makes for itself.\n` +
        'What those hold cannot be seen, so ask the argument in matchers: matchers: [(it) => …].'
    : 'Functions equal only themselves. Pass the same one, or write expect.any(Function).';
}

function byIdentity({ kind, expected, received }: Difference): string | undefined {
  if (kind !== 'changed' || !isObject(expected) || !isObject(received)) return undefined;
  const { remedy, content } = kindOf(received);
  const isUnread = [expected, received].some(
    (it) => kindOf(it).content === content && !content?.(it),
  );
  if (!remedy || !isUnread || looksLikeMatcher(expected)) return undefined;
  return `This ${safeName(classNameOf(received))} ${remedy}`;
}

function pattern({ expected, received }: Difference): string | undefined {
  if (!types.isRegExp(expected) || typeof received !== 'string' || received.search(expected) < 0)
    return undefined;
  return `A RegExp in args is a value. To test the string, write expect.stringMatching(${clip(regExpSource(expected), 200)}).`;
}

function longerQuery(pair: Difference): string | undefined {
  const last = pathIn(pair).at(-1);
  const own = ownMatcherOf(pair.expected);
  if (own?.name !== 'url' || own.args[1] || last?.expected !== ABSENT) return undefined;
  return 'url(…) compares the whole query. Add what it lacks, or write url(path, { query: partial({ … }) }).';
}

/** Whether the call has a promise where the rule has a value. */
export function lacksAwait(difference: Difference): boolean {
  const { expected, received } = pathIn(difference).at(-1) ?? difference;
  return expected !== ABSENT && isPromise(received) && !isPromise(expected);
}

export function remedyFor(difference: Difference): string | undefined {
  if (lacksAwait(difference)) return 'The call has a promise there. Does the code lack an await?';
  const path = pathIn(difference);
  try {
    return [sameJson, functions, byIdentity, pattern, longerQuery]
      .flatMap((remedy) => path.map(remedy))
      .find(Boolean);
  } catch {
    // Reading a value threw, so we have no advice to give.
    return undefined;
  }
}
