// The reports of typical mistakes, as Jest prints them.
const { stripVTControlCharacters } = require('node:util');
const { createProject, fixture, readFile, readFolder } = require('./harness/project');

function reportOn(install, FORCE_COLOR) {
  const project = createProject(install, fixture('mistakes'), { testEnvironment: 'resolve-with' });
  const { report, passed } = project.jest([], { env: { FORCE_COLOR } }).files['shop.test.js'];
  expect(passed).toEqual([]);
  return report;
}

/** Code frames stay. How a stack names its frames differs between versions of Node and Jest. */
const withoutStacks = (report) =>
  report
    .replace(/\n+ +at .*/g, '')
    .replace(/ +$/gm, '')
    .trimEnd();

let plain;
beforeAll(() => {
  plain = withoutStacks(reportOn('jest-30', '0'));
});

test('without colour', () => {
  expect(plain).toMatchSnapshot();
});

test("with colour, the text is the same and the diff has Jest's colours", () => {
  const report = reportOn('jest-30', '1');
  expect(report).toContain('\u001b[32m-     "category": "electronic",\u001b[39m');
  expect(report).toContain('\u001b[31m+     "category": "electronics",\u001b[39m');
  expect(withoutStacks(stripVTControlCharacters(report))).toBe(plain);
});

test('Jest 29.7 prints the same, but for empty lines and the columns of its code frames', () => {
  const withoutColumns = (report) => report.replace(/\| +\^$/gm, '').replace(/\n+/g, '\n');
  expect(withoutColumns(withoutStacks(reportOn('jest-29.7', '0')))).toBe(withoutColumns(plain));
});

test.each(['README.md', 'docs/diagnostics.md'])('the reports in %s are real', (file) => {
  const tidy = (text) => text.replace(/^ +/gm, '').trim();
  const shown = [...readFile(file).matchAll(/^```text\n([^]*?)^```/gm)].map(([, text]) => text);
  expect(shown).not.toEqual([]);
  const reportFor = (text) =>
    text.startsWith('resolve-with:')
      ? createProject('jest-30', readFolder('examples/unused-rules')).jest().output
      : plain;
  for (const text of shown) expect(tidy(reportFor(text))).toContain(tidy(text));
});
