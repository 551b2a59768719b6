import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SourceFile, sourceFileAt } from './source-file';
import { hasWrittenOutList } from './written-list';
import { writtenNameAt } from './written-name';

const folder = mkdtempSync(join(tmpdir(), 'resolve-with-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

/** Writes the text to a file, from its second line on, and gives the place of the `^` in it. */
function placeIn(marked: string, before = '\n') {
  const file = join(folder, `${++files}.js`);
  writeFileSync(file, before + marked.replace('^', ''));
  const lines = (before + marked.split('^')[0]).split('\n');
  return { file, line: lines.length, column: lines.at(-1).length + 1 };
}

test('tokens leave out comments, and keep strings and patterns whole', () => {
  const source = new SourceFile('a(\')\', /[/)]\\//, `\n)`) // )\n/* ( */ [b / $c, "\\"]"]');
  expect(source.tokens).toEqual([
    'a',
    '(',
    "')'",
    ',',
    '/[/)]\\//',
    ',',
    '`\n)`',
    ')',
    '[',
    'b',
    '/',
    '$c',
    ',',
    '"\\"]"',
    ']',
  ]);
  expect([1, 7, 8, 0, 2].map((at) => source.partnerOf(at))).toEqual([
    7,
    1,
    14,
    undefined,
    undefined,
  ]);
  expect(new SourceFile('a\nb\nc\nd').linesFrom({ line: 2 } as never, 2)).toEqual(['b', 'c', '']);
});

test.each([
  ['find.^resolveWith([]);', 'find'],
  ['x = 1; repo.users[0].find.mockReset().^resolveWith([]);', 'repo.users[0].find'],
  ["await repo['find']!.^resolveWith([]);", "repo['find']"],
  ['return jest.mocked(repo.find).^resolveWith([]);', 'repo.find'],
  ['(repo.find as jest.Mock).^resolveWith([]);', 'repo.find'],
  ['when(find).calledWith(f(1))\n  .^mockReturnValue(1);', 'find'],
  ['when(find).^defaultResolvedValue(1);', 'find'],
  ['jestWhen.when(find).calledWith(1).^mockReturnValue(1);', 'find'],
  ["require('a/when').when(repo.find).calledWith(1).^mockReturnValue(1);", 'repo.find'],
  ['const find = jestWhen.when(jest.fn()).calledWith(1).^mockReturnValue(1);', 'find'],
  ['jestWhen.other(find).calledWith(1).^mockReturnValue(1);', undefined],
  ['const find = jest.fn().^resolveWith([]);', 'find'],
  ['const find: Mock = vi.fn<(id: Id<A>) => Promise<B>>().^resolveWith([]);', 'find'],
  ['repo.find = when(jest.fn()).calledWith(1).^mockReturnValue(1);', 'repo.find'],
  ['x = { find: jest.fn().^resolveWith([]) };', 'find'],
  ['x = { a, find: jest.fn().^resolveWith([]) };', 'find'],
  ['x = a ? b : jest.fn().^resolveWith([]);', undefined],
  ['use(a, jest.fn().^resolveWith([]));', undefined],
  ['[a] = jest.fn().^resolveWith([]);', undefined],
  ['make(a).^resolveWith([]);', undefined],
  ['f(() => (find).^resolveWith([]));', 'find'],
  ['a.resolveWith([]); b.^resolveWith([]);', 'b'],
  ['a.resolveWit^h([]); b.resolveWith([]);', 'a'],
  ['^a.resolveWith([]); b.resolveWith([]);', undefined],
  ['^a.resolveWith([]).resolveWith([]);\nb.resolveWith([]);', 'a'],
  ['^find\n  .mockReset()\n  .resolveWith([]);', 'find'],
  ['^call(\n);\nfind.resolveWith([]);', undefined],
  ['^find.resolveWithout([]);', undefined],
])('the mock in %j is called %s', (marked, name) =>
  expect(writtenNameAt(placeIn(marked))).toBe(name),
);

test("a first line's column is not trusted", () => {
  expect(writtenNameAt(placeIn('a.resolveWith([]); b.^resolveWith([]);', ''))).toBeUndefined();
});

test.each([
  ['f.^resolveWith([{ a: [{}] }, {},], 1)', true],
  ['f.^resolveWith([{}] satisfies Rule[])', true],
  ['f.^resolveWith([{}] as const)', true],
  ['f.^resolveWith([{}, ...more])', false],
  ['f.^resolveWith([{}].concat(more))', false],
  ['f.^resolveWith(rules)', false],
  ['f.^resolveWith.call([{}])', false],
  ['^f.resolveWith([{}]).resolveWith(rules)', false],
  ['f.^mockReturnValue([{}])', false],
])('whether %j has its list written out: %s', (marked, wanted) =>
  expect(hasWrittenOutList(placeIn(marked))).toBe(wanted),
);

test('a file is read again only if it has changed, and one that is gone is empty', () => {
  const place = placeIn('^a');
  const first = sourceFileAt(place);
  sourceFileAt(placeIn('^other'));
  expect(sourceFileAt(place)).toBe(first);
  writeFileSync(place.file, 'b');
  utimesSync(place.file, 1, 1);
  expect(sourceFileAt(place).tokens).toEqual(['b']);
  rmSync(place.file);
  expect([sourceFileAt(place).tokens, writtenNameAt(undefined)]).toEqual([[], undefined]);
});
