// On Vitest, the package keeps V8's compiled code between the test files of a project.
const fs = require('node:fs');
const { join } = require('node:path');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const CACHE = 'node_modules/.cache/jest-environment-resolve-with';
const SOURCE = `
  import { expect, test, vi } from 'vitest';
  import { NoMatchingResponseError } from 'jest-environment-resolve-with/core';
  import { partial } from 'jest-environment-resolve-with/matchers';
  test('a', () => {
    const find = vi.fn().resolveWith([{ args: [partial({ id: 1 })], response: 'found' }]);
    expect(find({ id: 1, name: 'a' })).toBe('found');
    expect(() => find({ id: 2 })).toThrow(NoMatchingResponseError);
  });`;

describe.each(VITESTS)('%s', (install) => {
  function start(files) {
    const project = createVitestProject(install, { 'a.test.js': SOURCE, ...files });
    const folder = join(project.folder, CACHE);
    const run = (args = [], env = {}) => {
      const { status, output } = project.vitest(args, { NO_COLOR: '1', ...env });
      expect([status, output]).toEqual([0, expect.stringMatching(/Tests +1 passed/)]);
    };
    const paths = () => fs.readdirSync(folder).map((name) => join(folder, name));
    return { folder, run, paths, inodes: () => paths().map((it) => fs.statSync(it).ino) };
  }

  test('the cache is written once, and again when it does not fit the source or V8', () => {
    const { run, paths, inodes } = start();
    run();
    const first = inodes();
    expect(first.length).toBeGreaterThan(2);
    run();
    expect(inodes()).toEqual(first);

    const [ofOtherSource, cutShort] = paths();
    fs.writeFileSync(ofOtherSource, '/', { flag: 'r+' });
    fs.truncateSync(cutShort, fs.statSync(cutShort).size - 100);
    run();
    expect(inodes().map((it, at) => it !== first[at])).toEqual(first.map((_, at) => at < 2));
  });

  test('a cache that cannot be written does no harm', () => {
    const { run, folder } = start({ [CACHE]: 'a file in place of the folder' });
    run();
    expect(fs.statSync(folder).isFile()).toBe(true);
  });

  test("Node's switch for compile caches turns it off, and so does a vm pool", () => {
    const { run, folder } = start();
    run([], { NODE_DISABLE_COMPILE_CACHE: '1' });
    run(['--pool=vmThreads']);
    expect(fs.existsSync(folder)).toBe(false);
  });
});
