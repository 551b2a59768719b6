// Compares the tables of docs/api.md with the names that the installed package really has.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { createProject, readFile } = require('./harness/project');

const PACKAGE = 'jest-environment-resolve-with';

const readInstalled = (path) =>
  readFileSync(join(process.env.E2E_HOME, 'jest-30/node_modules', PACKAGE, path), 'utf8');

/** The first cell of each row of the table below this heading. */
function cellsUnder(heading) {
  const sections = readFile('docs/api.md').split(/^## /m);
  const section = sections.find((it) => it.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^\| (.*?) +\| /gm)].slice(2).map(([, cell]) => cell);
}

/** For a cell such as "[`type Rule<F>`](rules.md#types)", the name is `Rule`. */
const namesUnder = (heading) =>
  cellsUnder(heading)
    .map((cell) => /`+ ?(?:class |type )?([\w./-]+)/.exec(cell)[1])
    .sort();

/** The message for an unknown key ends with a list of all the keys that are allowed. */
const keysIn = (message) => /The keys are ([\w, ]+)\./.exec(message)[1].split(', ').sort();

const entryPoints = () =>
  Object.keys(JSON.parse(readInstalled('package.json')).exports).filter(
    (it) => it !== './package.json',
  );

/** The names of the values and the types that an entry point exports, without its default export. */
function exportsOf(entryPoint) {
  const { exports } = JSON.parse(readInstalled('package.json'));
  const code = exports[entryPoint].default ?? exports[entryPoint];
  const lists = readInstalled(code.replace(/\.js$/, '.d.ts')).matchAll(/^export \{(.*)\}/gm);
  return [...lists]
    .flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? [])
    .filter((name) => name !== 'default');
}

const PROBE = `test('probe', () => {
  const members = [];
  for (let it = jest.fn(); it; it = Object.getPrototypeOf(it)) members.push(...Object.getOwnPropertyNames(it));
  let refusal;
  try {
    jest.fn().resolveWith([{ somethingUnknown: 1 }]);
  } catch (error) {
    refusal = error.message;
  }
  const { when } = require('${PACKAGE}/when');
  require('node:fs').writeFileSync('probe.json', JSON.stringify({ members, refusal, ofWhen: Object.keys(when) }));
});`;

/** What a test sees of a mock in this environment. */
function probe(testEnvironment) {
  const project = createProject('jest-30', { 'a.test.js': PROBE }, { testEnvironment });
  project.jest();
  return JSON.parse(readFileSync(join(project.folder, 'probe.json'), 'utf8'));
}

function outputWith(config) {
  return createProject('jest-30', { 'a.test.js': "test('a', () => {});" }, config).jest().output;
}

let ours;
beforeAll(() => {
  ours = probe(PACKAGE);
});

describe('docs/api.md lists', () => {
  test('every entry point', () => {
    const specifiers = entryPoints().map((it) => it.replace('.', PACKAGE));
    expect(namesUnder('Entry points')).toEqual(specifiers.sort());
  });

  test('every export of each entry point', () => {
    const headingOf = (it) =>
      `Exports of ${it === '.' ? 'the main entry point' : `\`${it.slice(1)}\``}`;
    const membersOf = (it) => (it === './when' ? ours.ofWhen.map((name) => `when.${name}`) : []);
    const tableOf = (namesOf) => Object.fromEntries(entryPoints().map((it) => [it, namesOf(it)]));
    expect(tableOf((it) => namesUnder(headingOf(it)))).toEqual(
      tableOf((it) => [...exportsOf(it), ...membersOf(it)].sort()),
    );
  });

  test('every method that a mock gains', () => {
    const { members } = probe('node');
    const gained = new Set(ours.members.filter((it) => !members.includes(it)));
    expect(namesUnder('Methods of a mock')).toEqual([...gained].sort());
  });

  test('every key of a rule', () => {
    expect(namesUnder('Keys of a rule')).toEqual(keysIn(ours.refusal));
  });

  test('every option', () => {
    const testEnvironmentOptions = { resolveWith: { somethingUnknown: true } };
    const output = outputWith({ testEnvironment: PACKAGE, testEnvironmentOptions });
    expect(namesUnder('Options')).toEqual(keysIn(output));
  });

  test('every option of the reporters', () => {
    const output = outputWith({ reporters: [[`${PACKAGE}/reporter`, { somethingUnknown: true }]] });
    expect(namesUnder('Options of the reporters')).toEqual(keysIn(output));
  });

  test('every public method of a WhenMock', () => {
    const [members] = /^declare class WhenMock<[^]*?^\}/m.exec(readInstalled('build/when.d.ts'));
    const methods = members.match(/(?<=^ {2})(?!constructor)\w+(?=\()/gm);
    expect(namesUnder('Methods of a `WhenMock`')).toEqual(methods.sort());
  });
});
