// The errors that `failOnUnawaited` adds to a test.
import {
  createError,
  isLibrary,
  plural,
  printCall,
  type RuleContext,
  safeName,
  Site,
  withoutGetters,
} from '@resolve-with/core';
import type { Mocks } from '../host/mocks';
import { Declaration } from '../mocks/declaration';
import { keyOf } from '../mocks/mock-name';
import { sourceFileAt } from '../code-reading/source-file';
import type { UnawaitedCall } from './unawaited-calls';

const MAX_ERRORS = 5;

const WORDING = {
  call: {
    finding: 'returned a promise that nothing awaited.',
    addAwait: 'Add the missing await, or return the promise.',
    leftRunning: 'If the call is meant to be left running, end it with .catch(…).',
  },
  function: {
    finding: 'was awaited by an async function or a Promise.all that nothing awaited.',
    addAwait: 'Add the missing await where that function or Promise.all is called.',
    leftRunning: 'If that work is meant to be left running, end it with .catch(…) there.',
  },
};

/**
 * Reads the mock's name from the source line that called it, such as `save` from `save(order)`.
 * Returns `undefined` for a method call such as `db.save(order)`, and for a call from a library.
 */
function calleeAt(site: Site | undefined): string | undefined {
  const place = site?.place();
  if (!place || isLibrary(site?.caller?.file ?? '')) return undefined;
  const [line = ''] = sourceFileAt(place).linesFrom(place, 1);
  // A source map may point to the name or to the bracket after it.
  const isAtPlace = ({ 0: name, index }: RegExpExecArray): boolean =>
    index < place.column && place.column <= index + name.length + 1;
  return [...line.matchAll(/(?<![.\w$])[\w$]+(?=\()/g)].find(isAtPlace)?.[0];
}

/**
 * Returns the name that a report shows for the called mock. Most mocks without rules have no name,
 * so we fall back on the name in the call, such as `save` in `db.save()` or `save()`.
 */
export function nameOfCalled({ mock, name, thisArg, site }: UnawaitedCall, mocks: Mocks): string {
  const byRules = Declaration.on(mock).at(-1)?.list.target.name();
  if (byRules !== undefined && byRules !== mocks.unnamed) return byRules;
  return safeName(name ?? keyOf(mock, thisArg) ?? calleeAt(site) ?? mocks.unnamed);
}

function errorFor(call: UnawaitedCall, times: number, context: RuleContext, mocks: Mocks): Error {
  const { finding, addAwait, leftRunning } = WORDING[call.dropped];
  const { site = new Site(errorFor) } = call;
  const location = call.site?.place() && `The call is at ${site.location(context.rootDir)}.`;
  const repeats = times > 1 && `The same happened to ${plural(times - 1, 'later call')}.`;
  const explanation = [
    [location, repeats].filter(Boolean).join(' '),
    addAwait,
    leftRunning,
    'To allow this in the test instead, answer the call by a rule with fireAndForget:',
    '  { resolves: undefined, fireAndForget: true }',
  ];
  return createError(context.realm, 'ExpectationError', {
    message: `${nameOfCalled(call, mocks)}${printCall(withoutGetters(call.args))} ${finding}`,
    explain: () => ({ explanation: explanation.join('\n').trimStart() }),
    site,
  });
}

/**
 * Returns one error for each line that left a mock's promise unawaited, even if the line ran many
 * times.
 */
export function unawaitedErrors(
  calls: readonly UnawaitedCall[],
  context: RuleContext,
  mocks: Mocks,
): Error[] {
  const groups: { first: UnawaitedCall; times: number }[] = [];
  for (const call of calls) {
    const group = groups.find(
      ({ first }) =>
        first.mock === call.mock &&
        (!call.site || first.site?.caller?.key === call.site.caller?.key),
    );
    if (group) group.times++;
    else if (groups.length < MAX_ERRORS) groups.push({ first: call, times: 1 });
  }
  return groups.map(({ first, times }) => errorFor(first, times, context, mocks));
}
