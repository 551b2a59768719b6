// Rewrites the part of docs/performance.md between its two markers, and the chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.mjs';

const require = createRequire(import.meta.url);
const PAGE = fileURLToPath(new URL('../../docs/performance.md', import.meta.url));
const PEERS = ['whenCalledWith', 'jest-when', 'jest-mock-extended', 'testdouble', 'sinon'];
const OURS = ['resolveWith', '/when'];

/** The rows that a user would decide by. The benchmark prints the others. */
const SHOWN = {
  'a primitive key': [3, 1_000, 10_000],
  'flat objects': [3, 100, 1_000],
  'nested objects': [3, 1_000],
  objectContaining: [3],
  'a mix with matchers': [1_000],
  'flat objects, with a custom tester': [100],
};

const number = (value, digits = 2) =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });
const ratioOf = ({ results }, name, base = 'jest.fn') =>
  results[name].median / results[base].median;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const finderIn = (rows) => (title, size) =>
  rows.find((row) => row.title === title && row.size === size);
const inGroup = (rows, name) => rows.filter(({ group }) => group === name);
const byPairs = ({ ratio: { median, low, high } }) =>
  `${median.toFixed(3)}× (${low.toFixed(2)} to ${high.toFixed(2)})`;

function machine() {
  const version = (name) =>
    `${name} ${JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url))).version}`;
  const tools = [
    `Node ${process.versions.node}`,
    `Jest ${require('jest/package.json').version}`,
    `TypeScript ${require('typescript/package.json').version}`,
    ...[...PEERS.slice(1), 'vitest', 'vitest-when'].map(version),
  ];
  return `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with ${tools.join(', ')}.`;
}

function suites(rows) {
  const { results: plainTest } = finderIn(rows)('on Vitest, a test', 0);
  return [
    '## What a suite costs',
    'Each figure is the median of many pairs of runs, with the quartiles in brackets.',
    table(
      ['Work', 'Compared with', 'Time'],
      [
        ...inGroup(rows, 'whole run').map((row) => [
          `A whole run of 20 small files without rules, on ${row.runner}`,
          `stock ${row.runner}`,
          byPairs(row),
        ]),
        ...inGroup(rows, 'no rules').map((row) => [
          `A file without rules, with ${row.title}`,
          'stock Jest',
          byPairs(row),
        ]),
        ...inGroup(rows, 'unawaited').map((row) => [
          `A whole run of 1,000 async tests with \`${row.setting}\`, on ${row.runner}`,
          'the option off',
          byPairs(row),
        ]),
        ...inGroup(rows, 'reporter').map((row) => [
          `The reporter, for a file of ${row.title}`,
          'no reporter',
          byPairs(row),
        ]),
      ],
    ),
    `On Vitest, a very small test without rules takes ${number(plainTest.resolveWith.median)} µs with this package, and ${number(plainTest.stock.median)} µs without it.`,
  ];
}

function callsOnJest(rows) {
  const find = finderIn(rows);
  const names = [...OURS, ...PEERS];
  const calls = inGroup(rows, 'call');
  const bare = calls.map(({ results }) => results['jest.fn'].median).sort((a, b) => a - b);
  const cells = (row) =>
    names.map((name) => (row.results[name] ? number(ratioOf(row, name)) : '–'));
  const miss = calls.find(({ results }) => results['jest.fn that throws']);
  const cost = (title) => number(ratioOf(find(title, 3), 'resolveWith'));
  const fewRules = [
    'a primitive key',
    'flat objects',
    'nested objects',
    'objectContaining',
    'partial',
  ];
  const withSlowTester = find('flat objects, with a tester that reads a global', 100);
  return [
    '## What a call costs on Jest',
    `Each figure is a multiple of a call to a plain \`jest.fn(() => v)\`, which took ${number(bare[bare.length >> 1])} µs. A dash means that the tool has no such case, or that it would take minutes. In the rows for "a primitive key", the rules differ in one primitive argument, such as an id.`,
    table(
      ['Arguments', 'Rules', ...names],
      calls
        .filter(({ title, size }) => SHOWN[title]?.includes(size))
        .map((row) => [row.title, number(row.size), ...cells(row)]),
    ),
    '![The cost of a call against the number of rules](performance.svg)',
    'The table above is for a long, steady run of calls. In shorter bursts, both the plain call and ours take a different time, so a multiple can go up or down. The next table shows both ways of measuring, for `resolveWith` with 3 rules:',
    table(
      ['Arguments', 'Steady', 'In bursts'],
      fewRules.map((title) => [title, cost(title), cost(`${title}, in bursts`)]),
    ),
    `A call that matches no rule costs ${number(ratioOf(miss, 'resolveWith'))} plain calls, and a \`jest.fn\` that only throws a new \`Error\` costs ${number(ratioOf(miss, 'jest.fn that throws'))}. A custom tester that reads a global is much slower than the tester in the first table, because globals are slow inside Jest's sandbox. With such a tester and 100 rules, \`resolveWith\` is ${number(ratioOf(withSlowTester, 'whenCalledWith', 'resolveWith'), 3)} times as fast as \`whenCalledWith\`.`,
  ];
}

function callsOnVitest(rows) {
  const peers = ['vi.when', 'vitest-when'];
  const line = (kind, size) => {
    const row = finderIn(rows)(`on Vitest, ${kind}`, size);
    return [kind, number(size), ...peers.map((it) => number(ratioOf(row, it, 'resolveWith')))];
  };
  return [
    '## What a call costs on Vitest',
    'Unlike the figures for Jest, these are not multiples of a plain call. Each says how many times as long a call takes as the same call with `resolveWith`.',
    table(
      ['Arguments', 'Rules', ...peers],
      ['flat objects', 'nested objects'].flatMap((kind) => [line(kind, 3), line(kind, 1_000)]),
    ),
  ];
}

function manyRules(rows) {
  const find = finderIn(rows);
  const median = (title, size, name) => find(title, size).results[name].median;
  const growth = (title, name, few = 1_000) =>
    `${number(median(title, 10 * few, name) / median(title, few, name))}×`;
  const setUp = (name) => number(median('set-up', 1_000, name));
  const reporter = (unit) => number(median('the reporter', 10_000, unit));
  const memory = (name) => median('memory kept', 1_000, name);
  const extraBytes = memory('resolveWith') - memory('jest.fn');
  const types = (name) => number(median('types', 600, name), 3);
  return [
    '## Set-up, memory and types',
    [
      `- With 1,000 rules on a mock, setting up one rule takes ${setUp('resolveWith')} µs with \`resolveWith\`, ${setUp('whenCalledWith')} µs with \`whenCalledWith\`, and ${setUp('jest-when')} µs with jest-when.`,
      `- With 10,000 rules, the reporter adds ${reporter('µs')} µs and ${reporter('bytes')} bytes for each rule.`,
      `- A call keeps ${extraBytes < 1 ? 'no memory' : `${number(extraBytes)} bytes`} beyond Jest's own record of the call.`,
      `- To check 200 mocks of 3 rules, TypeScript makes ${types('resolveWith')} type instantiations. For jest-when it makes ${types('jest-when')}.`,
    ].join('\n'),
    'The next table shows how the work grows with the number of rules. We measure the cost per rule with 1,000 rules and again with 10,000 (for the report, with 300 and 3,000), and divide the second cost by the first. So 1× means that ten times the rules cost ten times as much in all, and 0.1× means that the total stays the same.',
    table(
      ['Work', 'Cost of one rule'],
      [
        ...OURS.map((name) => [
          `Setting up rules on objects, with \`${name}\``,
          growth('set-up with objects', name),
        ]),
        ['`explainRules()`', growth('inspection', 'explainRules')],
        ['`draftRules()`', growth('inspection', 'draftRules')],
        ['The report of a failed test', growth('report', 'report', 300)],
        ["The reporter's time", growth('the reporter', 'µs')],
        ["The reporter's memory", growth('the reporter', 'bytes')],
      ],
    ),
  ];
}

function figures(rows) {
  const sections = [suites, callsOnJest, callsOnVitest, manyRules];
  return [machine(), ...sections.flatMap((section) => section(rows))].join('\n\n');
}

export async function writeReport(rows) {
  const page = readFileSync(PAGE, 'utf8').replace(
    /(<!-- figures -->)[^]*(<!-- \/figures -->)/,
    (_all, start, end) => `${start}\n\n${figures(rows)}\n\n${end}`,
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  const chart = drawChart(
    rows,
    ['a primitive key', 'flat objects'],
    ['resolveWith', '/when', ...PEERS],
  );
  writeFileSync(PAGE.replace(/md$/, 'svg'), chart);
}
