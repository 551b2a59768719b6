import { beforeEach, expect, jest, test } from '@jest/globals';

jest.unstable_mockModule('node:fs/promises', () => ({ readFile: jest.fn() }));

const { readFile } = await import('node:fs/promises');
const { loadSettings } = await import('./settings.js');

beforeEach(() => {
  readFile.resolveWith([
    { args: ['settings.json', 'utf8'], resolves: '{ "port": 80, "debug": false }' },
    { rejects: Object.assign(new Error('No such file'), { code: 'ENOENT' }) },
  ]);
});

test("a stage's settings win", async () => {
  readFile.resolveWith([{ args: ['settings.dev.json', 'utf8'], resolves: '{ "debug": true }' }]);

  await expect(loadSettings('dev')).resolves.toEqual({ port: 80, debug: true });
});

test('a stage needs no file of its own', async () => {
  await expect(loadSettings('dev')).resolves.toEqual({ port: 80, debug: false });
});
