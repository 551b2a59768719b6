// A name for a mock that has none, from the statement that gives it rules.
import type { Place } from '@resolve-with/core';
import { type SourceFile, sourceFileAt } from './source-file';

const WORD = /^[\w$]+$/;
const KEYWORD = /^(?:await|return|void|yield|typeof|else|do|of|in|new)$/;
const DECLARES = /^(?:import|const|let|var)$/;
const PATH = String.raw`[\w$]+(?:\.[\w$]+|\[[\w$'"]+\])*`;
const MAX_TOKENS = 2_000;

/** `when(repo.find)`, `jest.mocked(find)` or `(find as Mock)` */
const WRAPPED = new RegExp(String.raw`^(?:(?:when|(?:\w+\.)?mocked)?\()+(${PATH})(?:\)| as )`);
/** `repo.find.resolveWith` or `repo.find.mockReset()` */
const DIRECT = new RegExp(String.raw`^(${PATH})\.(?:resolveWith|mock[A-Z]\w*)(?:\(|$)`);
const MADE = /^(?:when\()?(?:jest|vi)\.fn\b/;

/** The index of the `<` that opens the type arguments which end at `end`. */
function startOfTypeArguments({ tokens }: SourceFile, end: number): number {
  let depth = 0;
  for (let at = end; at > Math.max(end - MAX_TOKENS, 0); at--) {
    if (tokens[at] === '>' && tokens[at - 1] !== '=') depth++;
    if (tokens[at] === '<' && --depth === 0) return at;
  }
  return end;
}

/** The index at which the chain of properties and calls that leads to the word at `end` begins. */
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

/** The variable or property that gets what begins at `start`, as in `const find = ` or `{ find: `. */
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

/** `undefined` also where the place may be either of two statements, with two names. */
export function writtenNameAt(place: Place | undefined): string | undefined {
  if (!place) return undefined;
  const source = sourceFileAt(place);
  const [name, ...others] = source.declarationsAt(place).map((at) => nameInChainTo(source, at));
  return others.every((it) => it === name) ? name : undefined;
}

/** The variable that the statement calls its mock by, if the file never writes `functionName`. */
export function importedNameAt(place: Place | undefined, functionName: string): string | undefined {
  const { tokens = [] } = place ? sourceFileAt(place) : {};
  const name = tokens.includes(functionName) ? undefined : writtenNameAt(place);
  const declares = (it: string, at: number): boolean =>
    DECLARES.test(it) && tokens[at + 1] === name;
  // A helper's parameter, such as `fn`, says less than the function's name.
  return name?.includes('.') || tokens.some(declares) ? name : undefined;
}

/** The property that the code reads at a place, such as `findBy` in `repo.findBy(id)`. */
export function propertyAt(place: Place | undefined): string | undefined {
  const source = place && sourceFileAt(place);
  const at = (place && source?.tokenAt(place)) ?? 0;
  const [dot, name = ''] = source?.tokens.slice(at - 1, at + 1) ?? [];
  return dot === '.' && !/^(?:fn|spyOn)$/.test(name) ? name : undefined;
}
