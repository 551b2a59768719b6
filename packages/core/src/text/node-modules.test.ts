import path from 'node:path';
import { withoutSpies } from './node-modules';
import { Site } from './site';

afterEach(() => jest.restoreAllMocks());

test('a spy is off during our work, and back after it, even if that throws', () => {
  const spy = jest.spyOn(path, 'basename').mockReturnValue('spied');
  expect(withoutSpies(() => path.basename('/a/b'))).toBe('b');
  expect(() => withoutSpies(() => path.join(1))).toThrow('must be of type string');
  expect([spy.mock.calls.length, path.basename('/a/b')]).toEqual([0, 'spied']);
});

test('what is not a spy stays in place', () => {
  const { basename } = path;
  path.basename = () => 'patched';
  const seen = withoutSpies(() => path.basename('/a/b'));
  path.basename = basename;
  expect(seen).toBe('patched');
});

test('a site reads its line and the one before, or nothing if there is no such file', () => {
  const capture = () => new Site(capture);
  // The line before.
  const site = capture();
  expect(site.source()).toMatch(/The line before\.\n.*const site = capture\(\);$/);
  const frames = (...lines) => Object.assign(capture(), { frames: () => lines });
  expect([frames().source(), frames('    at /no/such/file.js:1:1').source()]).toEqual(['', '']);
});
