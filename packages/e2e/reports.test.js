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

test('with colour, the text is the same', () => {
  expect(withoutStacks(stripVTControlCharacters(reportOn('jest-30', '1')))).toBe(plain);
});

test("a diff has Jest's colours", () => {
  const project = createProject('jest-30', fixture('seeded-bugs'), {
    testEnvironment: 'resolve-with',
  });
  const { output } = project.jest(['-t', 'JSON body'], { env: { FORCE_COLOR: '1' } });
  expect(output).toContain('\u001b[32m-     "item_id": 7,\u001b[39m');
  expect(output).toContain('\u001b[31m+     "itemId": 7,\u001b[39m');
});

test('Jest 29.7 prints the same, but for empty lines and the columns of its code frames', () => {
  const withoutColumns = (report) => report.replace(/\| +\^$/gm, '').replace(/\n+/g, '\n');
  expect(withoutColumns(withoutStacks(reportOn('jest-29.7', '0')))).toBe(withoutColumns(plain));
});

test('the reports in docs/diagnostics.md are real', () => {
  const file = 'docs/diagnostics.md';
  const tidy = (text) => text.replace(/^ +/gm, '').trim();
  const shown = [...readFile(file).matchAll(/^```text\n([^]*?)^```/gm)].map(([, text]) => text);
  expect(shown).not.toEqual([]);
  const reportFor = (text) =>
    text.startsWith('resolve-with:')
      ? createProject('jest-30', readFolder('examples/unused-rules')).jest().output
      : plain;
  for (const text of shown) expect(tidy(reportFor(text))).toContain(tidy(text));
});

describe('on code as production has it', () => {
  const run = (FORCE_COLOR) =>
    createProject('jest-30', fixture('production'), { testEnvironment: 'resolve-with' }).jest([], {
      env: { FORCE_COLOR },
    });
  const logsOf = ({ files }) =>
    Object.entries(files['bookings.test.js'].failures).map(
      ([title, messages]) => `${title}\n${withoutStacks(messages.at(-1))}`,
    );
  let logs;
  beforeAll(() => void (logs = logsOf(run('0'))));

  test('each seeded bug has its lead', () => {
    const leads = logs.map((log) =>
      log.replace(/^(?:Calls to.*| {2}\S.*(?:\n {6}.*)*)(?:\n|$)/gm, '').trim(),
    );
    expect(leads.filter((it) => it.startsWith('bug')).join('\n\n')).toMatchSnapshot();
  });

  test('an unrelated failure has none', () => {
    const unrelated = logs.filter((it) => it.startsWith('unrelated'));
    expect(unrelated.map((it) => /nearest|Note/.test(it))).toEqual(Array(6).fill(false));
  });

  test('no line is much longer than 100 characters', () =>
    expect(logs.join('\n').match(/^.{111,}/gm)).toBeNull());

  test("colours change nothing, and are Jest's own", () => {
    const coloured = run('1');
    expect(logsOf(coloured)).toEqual(logs);
    expect(coloured.output).toContain("\u001b[31mcache.get('guestprofile:77')\u001b[39m");
  });
});
