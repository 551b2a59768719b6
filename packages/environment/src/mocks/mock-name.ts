// Names for a mock that has none, from the source of the line that gives it rules.
import { safeName, type Site } from '@resolve-with/core';

type Line = Pick<Site, 'source'>;

/** A mock of `createMock` or `mockDeep` has no name, but the line that gives it rules has one. */
export function nameAt(site: Line | undefined): string {
  const source = site?.source() ?? '';
  const isClear = source.split('\n').at(-1)?.split('resolveWith').length === 2;
  const [, path] =
    /([\w$.]{0,80}\.[\w$]+)\)?\s*\.resolveWith\b.*$/.exec(source.slice(-1_000)) ?? [];
  return (isClear ? path?.replace(/^\.+/, '') : undefined) ?? 'jest.fn()';
}

/** The variable that a line puts the mock in or takes it from, as in `const find = jest.fn()`. */
function variableAt(site: Line): string | undefined {
  const source =
    site
      .source(10)
      .slice(-1_000)
      .replace(/\s*\n\s*\./g, '.')
      .split('\n')
      .at(-1) ?? '';
  const names =
    /([\w$]+)\s*[=:]\s*jest\.fn\b|\b(?:when|mocked)\(([\w$.]+)\)|(?<![.\w$])([\w$]+)\.resolveWith\b/g;
  const found = new Set([...source.matchAll(names)].map(([, ...groups]) => groups.find(Boolean)));
  return found.size === 1 ? [...found][0] : undefined;
}

/** `name`, or where that says nothing, the variable of the line. */
export function nameOrVariable(name: string, site: Line | undefined): string {
  return safeName((name === 'jest.fn()' && site && variableAt(site)) || name);
}
