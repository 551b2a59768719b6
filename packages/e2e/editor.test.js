// What an editor shows, asked of TypeScript's language service on the installed package.
const { join } = require('node:path');
const { createProject } = require('./harness/project');

const RULES = [
  "{ args: ['a', () => {}], name: 'n', after: 'a', until: 'u', times: 1, expectCalls: 1, resolves: 1, delay: 1 }",
  "{ args: ['a'], ignoreExtraArgs: true, matchers: [], response: Promise.resolve(1) }",
  '{ rejects: 1, fireAndForget: true }',
  '{ throws: 1 }',
  '{ does: async () => 1 }',
  '{ yields: [1] }',
  '{ yieldsAsync: [1] }',
  '{ callThrough: true }',
  '{ returnsThis: true }',
  '{ sequence: [{ resolves: 1 }] }',
].join(',\n');
const keysIn = (text) => [...text.matchAll(/\b(\w+):/g)];
const KEYS = [...new Set(keysIn(RULES).map(([, key]) => key))].sort();

const HEAD = `import type { Rule } from 'jest-environment-resolve-with';
  declare function load(id: string, done: (size: number) => void): Promise<number>;\n`;
const GLOBALS = "import { jest } from '@jest/globals';\n";
const PLACES = {
  '@types/jest': (rules) => `${HEAD}jest.mocked(load).resolveWith([${rules}]);`,
  '@jest/globals': (rules) => `${GLOBALS}${HEAD}jest.mocked(load).resolveWith([${rules}]);`,
  '@types/jest, with overloads': (rules) =>
    `${HEAD}declare function load(id: number): void;\njest.mocked(load).resolveWith([${rules}]);`,
  'a list of its own': (rules) => `${HEAD}export const list: Rule<typeof load>[] = [${rules}];`,
};

let ask;
beforeAll(() => {
  const { folder } = createProject('jest-30', {});
  const ts = require(require.resolve('typescript', { paths: [folder] }));
  const file = join(folder, 'a.ts');
  let [text, version] = ['', 0];
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const options = {
    strict: true,
    skipLibCheck: true,
    types: ['jest'],
    module: ts.ModuleKind.Node16,
  };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => folder,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file && version),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
  });
  ask = (source, method, ...args) => {
    if (source !== text) [text, version] = [source, version + 1];
    return service[method](file, ...args);
  };
});

describe.each(Object.entries(PLACES))('%s', (place, sourceOf) => {
  test('each key shows its docs and an example on hover', () => {
    const source = sourceOf(RULES);
    expect([KEYS.length, ask(source, 'getSemanticDiagnostics')]).toEqual([20, []]);
    const lacking = keysIn(RULES).filter(({ index }) => {
      const info = ask(source, 'getQuickInfoAtPosition', source.indexOf(RULES) + index);
      return !info.documentation.length || !info.tags?.some(({ name }) => name === 'example');
    });
    // In `Rule`, each of these has two types, and then the language service shows no docs.
    expect(lacking.map(([, key]) => key)).toEqual(
      place.startsWith('@') ? [] : ['args', 'delay', 'does'],
    );
  });

  test('completion offers the keys, and nothing else', () => {
    const source = sourceOf('{  }');
    const { entries } = ask(source, 'getCompletionsAtPosition', source.indexOf('{  }') + 2);
    expect(entries.map(({ name }) => name).sort()).toEqual(KEYS);
  });
});
