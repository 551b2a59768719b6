// The README quotes examples/planted-bugs: its code, its tests and what a run of it prints.
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, onlyInFullRun, readFile, readFolder } = require('./harness/project');
const { blocksIn, sidesOf } = require('./harness/snippets');

const readme = readFile('README.md');
const example = readFolder('examples/planted-bugs');

test('the bug and its two tests are those of the example', () => {
  const { before, after } = sidesOf(blocksIn(readme, 'diff')[0]);
  expect(example['orders.js']).toContain(blocksIn(readme, 'javascript')[0]);
  expect(example['plain-mocks.test.js']).toContain(before);
  expect(example['rules.test.js']).toContain(after);
});

test('the recommended options are those of the example', () => {
  const [options] = /testEnvironmentOptions: .*/.exec(readme);
  expect(example['jest.config.js']).toContain(options);
});

test('the report of the missing await is real', () => {
  const { output } = createProject('jest-30', example).jest();
  expect(output.replace(/^ {4}/gm, '')).toContain(blocksIn(readme, 'text')[0]);
});

test('docs/report.svg is up to date (to renew it, run node scripts/draw-report.mjs)', () => {
  onlyInFullRun();
  const fresh = join(createProject('git', {}).folder, 'report.svg');
  execFileSync(process.execPath, [join(__dirname, '../../scripts/draw-report.mjs'), fresh]);
  expect(readme).toContain('](docs/report.svg)');
  expect(readFile('docs/report.svg')).toBe(readFileSync(fresh, 'utf8'));
});
