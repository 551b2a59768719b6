// Finds a name for an unnamed mock by reading the statement that gives it rules. For
// `repo.find.resolveWith(…)`, the name is `repo.find`.
import type { Place } from '@resolve-with/core';
import { type SourceFile, sourceFileAt } from './source-file';

const WORD = /^[\w$]+$/;
const KEYWORD = /^(?:await|return|void|yield|typeof|else|do|of|in|new)$/;
const DECLARES = /^(?:import|const|let|var)$/;
const PATH = String.raw`[\w$]+(?:\.[\w$]+|\[[\w$'"]+\])*`;
/** Matches `when`, also when it is read from a module: `jestWhen.when` or `require('…').when`. */
const WHEN = String.raw`(?:(?:require\([^)]*\)|[\w$]+)\.)?when`;
const MAX_TOKENS = 2_000;

/**
 * Captures the mock's name where it is wrapped: `when(repo.find)`, `jest.mocked(find)`,
 * `(find as Mock)`.
 */
const WRAPPED = new RegExp(String.raw`^(?:(?:${WHEN}|(?:\w+\.)?mocked)?\()+(${PATH})(?:\)| as )`);
/**
 * Captures the mock's name before a mock method, as in `repo.find.resolveWith` or
 * `find.mockReset()`.
 */
const DIRECT = new RegExp(String.raw`^(${PATH})\.(?:resolveWith|mock[A-Z]\w*)(?:\(|$)`);
const MADE = new RegExp(String.raw`^(?:${WHEN}\()?(?:jest|vi)\.fn\b`);

/**
 * Given the token index of the `>` that closes type arguments, returns the index of the opening
 * `<`.
 */
function startOfTypeArguments({ tokens }: SourceFile, end: number): number {
  let depth = 0;
  for (let at = end; at > Math.max(end - MAX_TOKENS, 0); at--) {
    if (tokens[at] === '>' && tokens[at - 1] !== '=') depth++;
    if (tokens[at] === '<' && --depth === 0) return at;
  }
  return end;
}

/**
 * Returns the token index at which a chain of properties and calls begins. For
 * `jest.mocked(find).resolveWith`, `end` is the index of `resolveWith`, and the result is that of
 * `jest`.
 */
function startOfChain(source: SourceFile, end: number): number {
  const { tokens } = source;
  let at = end;
  for (;;) {
    const [token = '', before = ''] = [tokens[at], tokens[at - 1]];
    if (WORD.test(token) && before !== '.') return at;
    const previous = WORD.test(token) ? at - 2 : at - 1;
    const link = tokens[previous] ?? '';
    if (link === ')' || link === ']') at = source.partnerOf(previous) ?? 0;
    else if (link === '>' && token === '(' && tokens[previous - 1] !== '=')
      at = startOfTypeArguments(source, previous);
    else if ((WORD.test(link) && !KEYWORD.test(link)) || link === '!') at = previous;
    else return at;
  }
}

/**
 * Returns the name of the variable or property to which the expression at token `start` is
 * assigned. For both `const find = …` and `{ find: … }`, the name is `find`.
 */
function assigneeOf(source: SourceFile, start: number): string | undefined {
  const { tokens } = source;
  const [sign, name = ''] = [tokens[start - 1], tokens[start - 2]];
  if (!WORD.test(name)) return undefined;
  if (sign === ':') return /^[{,]$/.test(tokens[start - 3] ?? '') ? name : undefined;
  if (sign !== '=') return undefined;
  const first = startOfChain(source, start - 2);
  const isType = tokens[first - 1] === ':';
  return isType ? tokens[first - 2] : tokens.slice(first, start - 1).join('');
}

function nameInChainTo(source: SourceFile, end: number): string | undefined {
  const start = startOfChain(source, end);
  const chain = source.tokens
    .slice(start, Math.min(end + 1, start + 100))
    .map((token) => (token === 'as' ? ' as ' : token === '!' ? '' : token))
    .join('');
  return MADE.test(chain)
    ? assigneeOf(source, start)
    : (WRAPPED.exec(chain) ?? DIRECT.exec(chain))?.[1];
}

/**
 * Returns the name by which the code at this place refers to its mock. Returns `undefined` if we
 * find no name, or if the place could mean several statements that use different names.
 */
export function writtenNameAt(place: Place | undefined): string | undefined {
  if (!place) return undefined;
  const source = sourceFileAt(place);
  const [name, ...others] = source.declarationsAt(place).map((at) => nameInChainTo(source, at));
  return others.every((it) => it === name) ? name : undefined;
}

/**
 * Returns the name by which the user's file refers to a mock, if the file never mentions the
 * function's own name, `functionName`. For example, the file may import a default export under
 * another name. If the file does mention `functionName`, the user will recognise that name in a
 * report, and we return `undefined`.
 */
export function importedNameAt(place: Place | undefined, functionName: string): string | undefined {
  const { tokens = [] } = place ? sourceFileAt(place) : {};
  const name = tokens.includes(functionName) ? undefined : writtenNameAt(place);
  const declares = (it: string, at: number): boolean =>
    DECLARES.test(it) && tokens[at + 1] === name;
  // We accept only a property, or a name that the file imports or declares. Any other name is
  // probably a helper's parameter, such as `fn`, which says less than the function's own name.
  return name?.includes('.') || tokens.some(declares) ? name : undefined;
}

/**
 * Returns the name of the property that is read at a place, such as `findBy` in `repo.findBy(id)`.
 */
export function propertyAt(place: Place | undefined): string | undefined {
  const source = place && sourceFileAt(place);
  const at = (place && source?.tokenAt(place)) ?? 0;
  const [dot, name = ''] = source?.tokens.slice(at - 1, at + 1) ?? [];
  return dot === '.' && !/^(?:fn|spyOn)$/.test(name) ? name : undefined;
}
