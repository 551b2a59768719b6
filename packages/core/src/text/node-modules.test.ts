import path from 'node:path';
import { withoutSpies } from './node-modules';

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
