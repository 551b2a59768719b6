// The generators use the whole API. The names come from the package's own tables and exports, so a
// new feature fails this file until it has a place in generating/, under the version that brings it.
const { join } = require('node:path');
const ts = require('typescript');
const { RULE_KEYS } = require('../../core/src/rules/rule.ts');
const { METHOD_NAMES } = require('../../lifecycle/src/mock-methods.ts');
const { readOptions } = require('../../lifecycle/src/options/options.ts');
const { fixture } = require('../harness/project');
const { featuresIn } = require('./generating/choices');
const { programsOf } = require('./generating/programs');
const { reporterProgramsOf } = require('./generating/reporter-programs');
const { SETUPS, testFileOf, US } = require('./generating/setups');
const { PAIRS, typedFilesOf } = require('./generating/typed-programs');
const { CHECKOUT, RELEASES, SAMPLE } = require('./plan');
const { refusedSteps, tracesOn } = require('./tracing');

/** A fixed sample, so that SEED and PROGRAMS cannot fail these tests. */
const programsFor = (version) => programsOf(version, { firstSeed: 1, count: 1000 });

/** All the source that runs when the programs for `version` do. */
function sourceFor(version) {
  const programs = programsFor(version);
  const setups = featuresIn(SETUPS, version).filter(({ name }) =>
    programs.some((it) => it.setup === name),
  );
  return [
    ...programs.flatMap(({ steps }) => steps.map(({ source }) => source)),
    ...setups.flatMap((it) => [JSON.stringify(it), testFileOf(it.runner, 'a', version)]),
    ...reporterProgramsOf(version).flatMap(({ files }) => Object.values(files)),
    ...['environment.js', 'player.js'].map((name) => fixture('releases')[name]),
  ].join('\n');
}

const typedSourceFor = (version) =>
  typedFilesOf(version, { firstSeed: 1, count: 5 * PAIRS })
    .flatMap(({ programs }) => programs.map(({ source }) => source))
    .join('\n');

/** The entry points of an installed version, and the names that its type declarations export. */
function apiOf(version) {
  const folder = join(process.env.E2E_HOME, version, 'node_modules', US);
  const { exports } = require(join(folder, 'package.json'));
  const entryPoints = Object.keys(exports).filter((it) => it !== './package.json');
  const files = entryPoints.map((it) =>
    join(folder, (exports[it].default ?? exports[it]).replace(/js$/, 'd.ts')),
  );
  const program = ts.createProgram(files, { noLib: true, noResolve: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getSymbolAtLocation(program.getSourceFile(file)) ?? [])
    .flatMap((module) => checker.getExportsOfModule(module))
    .filter(({ name }) => name !== 'default' && name !== 'export=');
  const isType = ({ declarations: [declaration] }) => ts.isTypeOnlyExportDeclaration(declaration);
  const whenMock = checker.getAliasedSymbol(exported.find(({ name }) => name === 'WhenMock'));
  const isPublicMethod = ({ declarations: [declaration] }) =>
    ts.isMethodDeclaration(declaration) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private);
  const namesOf = (symbols) => symbols.map(({ name }) => name);
  return {
    entryPoints: entryPoints.map((it) => it.slice(1)),
    values: namesOf(exported.filter((it) => !isType(it))),
    types: namesOf(exported.filter(isType)),
    whenMethods: namesOf([...whenMock.members.values()].filter(isPublicMethod)),
  };
}

/** `patternOf` returns the regular expression, as a string, that finds a use of a name. */
function expectEachToBeUsed(names, source, patternOf) {
  expect(names).not.toEqual([]);
  const unused = [...names, 'noSuchName'].filter(
    (name) => !new RegExp(patternOf(name)).test(source),
  );
  expect(unused).toEqual(['noSuchName']);
}

const asKey = (name) => `[{,] ${name}: `;
const asMethod = (name) => `\\.${name}\\(`;
const asValue = (name) => `(?<![\\w.])(\\.{3})?${name}[(\`]|(new|instanceof) ${name}\\b`;
const asEntryPoint = (path) => (path === '/jest-preset' ? `"preset":"${US}"` : `${US}${path}['"]`);

describe.each([...RELEASES, CHECKOUT])('the programs for %s use', (version) => {
  const source = sourceFor(version);
  const api = apiOf(version);

  test('every entry point', () => expectEachToBeUsed(api.entryPoints, source, asEntryPoint));

  test('every exported function and class', () => expectEachToBeUsed(api.values, source, asValue));

  test('every method of /when', () => expectEachToBeUsed(api.whenMethods, source, asMethod));

  test('every exported type', () =>
    expectEachToBeUsed(api.types, typedSourceFor(version), (name) => `: ${name}\\b`));

  if (version !== CHECKOUT) return;

  test('every key of a rule', () => expectEachToBeUsed(RULE_KEYS.keys, source, asKey));

  test('every key of a rule, in TypeScript too', () =>
    expectEachToBeUsed(RULE_KEYS.keys, typedSourceFor(version), asKey));

  test('every method of a mock', () => expectEachToBeUsed(METHOD_NAMES, source, asMethod));

  test('every option', () => {
    const options = Object.keys(readOptions({}, 'testEnvironmentOptions'));
    expectEachToBeUsed(options, source, (name) => `"${name}":`);
  });
});

test('the checkout accepts the programs for its own version, and they reach every kind of event', () => {
  const programs = programsOf(CHECKOUT, { ...SAMPLE, count: Math.max(500, SAMPLE.count / 5) });
  const traces = tracesOn(CHECKOUT, CHECKOUT, programs);

  expect(refusedSteps(programs, traces)).toEqual([]);

  const seen = [...traces.values()].flat().flatMap(({ event, value }) => [event, value]);
  const wanted = ['returns', 'throws', 'resolves', 'rejects', 'calls back', 'passed', 'failed'];
  expect(wanted.filter((it) => !seen.includes(it))).toEqual([]);
  expect(seen).not.toContain('stopped');
});
