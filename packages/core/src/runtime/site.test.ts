import { Script } from 'node:vm';
import { Site } from './site';

const capture = () => new Site(capture);

/** The site of a call that this code makes in this file. */
const siteIn = (filename, code = '(call) => call()') =>
  new Script(`\n${code}`, { filename }).runInThisContext()(capture);

test.each([
  ['/app/src/a.js', undefined, 'src/a.js:2'],
  ['/app/(group) one/a.js', undefined, '(group) one/a.js:2'],
  ['file:///app/a%20b.mjs', undefined, 'a b.mjs:2'],
  ['REPL1', undefined, 'REPL1:2'],
  ['/app/a.js', "({ 'GET /users (all)'(call) { return call(); } })['GET /users (all)']", 'a.js:2'],
  ['/app/a.js', '(call) => [1].map(call)[0]', 'a.js:2'],
])('a call in %s, by %s, is at %s', (file, code, location) =>
  expect(siteIn(file, code).location('/app')).toBe(location),
);

test("a library's call is located in the code that called the library, and is its caller's own", () => {
  const site = siteIn('/app/node_modules/x/x.js');
  expect(site.location(__dirname)).toMatch(/^(?!.*x\.js)/);
  expect(site.caller.place()).toMatchObject({ file: '/app/node_modules/x/x.js', line: 2 });
});

test('two calls from one spot have one key, and two spots on a line have two', () => {
  const sites = siteIn('/app/a.js', '(call) => [...[1, 2].map(() => call()), call()]');
  const [first, second, third] = sites.map((it) => it.caller.key);
  expect([first === second, first === third]).toEqual([true, false]);
});

test("other errors' stacks stay text", () => {
  capture();
  expect(new Error().stack).toContain('site.test.ts');
});

test('the way from a loader is the same for each load, and differs by the line that came that way', () => {
  const module = new Script('(call) => [call(), call()]', {
    filename: '/app/a.js',
  }).runInThisContext();
  const helper = new Script('(capture) => () => capture()', {
    filename: '/app/helper.js',
  }).runInThisContext()(capture);
  const waysThrough = (filename) =>
    new Script('(run, call) => run(call)', { filename })
      .runInThisContext()(module, helper)
      .map((it) => it.wayFromLoader(/loader/));
  const [first, second] = waysThrough('/one-loader.js');
  expect(first).not.toBe(second);
  for (const loader of ['/other-loader.js', 'node:modules'])
    expect(waysThrough(loader)).toEqual([first, second]);
  expect(waysThrough('/app/b.js')[0]).not.toBe(first);
});

test('a caller knows whether its function has a name, and the files below it', () => {
  const named = siteIn('/app/a.js', '(function load(call) { return call(); })').caller;
  expect([named.hasName, siteIn('/app/a.js').caller.hasName]).toEqual([true, false]);
  expect(named.filesBelow()).not.toContain('/app/a.js');
  expect(named.filesBelow()).toContainEqual(expect.stringContaining('jest-circus'));
});
