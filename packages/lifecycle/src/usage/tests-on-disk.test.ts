import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { hasTestLeftOut } from './tests-on-disk';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'project-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test.each([
  ['deep/b.spec.tsx', '', true],
  ['__tests__/b.js', "const a = 1;\ntest('b', () => {});", true],
  ['b.e2e.ts', 'describe.each([1])', true],
  ['__tests__/helper.js', 'exports.isEven = (it) =>\n  it % 2 === 0;', false],
  ['b.test.js.snap', '', false],
  ['node_modules/library/b.test.js', '', false],
  ['.cache/b.test.js', '', false],
])('beside a file that ran, %s with %j: %s', (name, text, isLeftOut) => {
  for (const [file, content] of Object.entries({ 'a.test.js': '', [name]: text })) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  expect(hasTestLeftOut(folder, [join(folder, 'a.test.js')])).toBe(isLeftOut);
});

test('a folder that cannot be read has no tests', () => {
  expect(hasTestLeftOut(join(folder, 'missing'), [])).toBe(false);
});
