import crypto from 'node:crypto';
import path from 'node:path';
import { createHash, withoutSpies } from './node-modules';

afterEach(() => jest.restoreAllMocks());

test('a spy is off during our work, and back after it, even if that throws', () => {
  const spy = jest.spyOn(path, 'basename').mockReturnValue('spied');
  expect(withoutSpies(() => path.basename('/a/b'))).toBe('b');
  // To read the stack of a real error, Jest may load a source map, and call `basename` itself.
  const fail = () => {
    throw { message: 'failed' };
  };
  expect(() => withoutSpies(fail)).toThrow('failed');
  expect([spy.mock.calls.length, path.basename('/a/b')]).toEqual([0, 'spied']);
});

test('a hash is made without the function that a test may spy on', () => {
  const wanted = crypto.createHash('sha256').update('key').digest('hex');
  const spy = jest.spyOn(crypto, 'createHash');
  expect(createHash('sha256').update('key').digest('hex')).toBe(wanted);
  expect(spy).not.toHaveBeenCalled();
});

test('what is not a spy stays in place', () => {
  const { basename } = path;
  path.basename = () => 'patched';
  const seen = withoutSpies(() => path.basename('/a/b'));
  path.basename = basename;
  expect(seen).toBe('patched');
});
