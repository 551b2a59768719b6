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
const OURS = ['resolveWith', 'resolveWith, a list per rule', '/when'];

const number = (value, digits = 2) =>
  value.toLocaleString('en', { maximumSignificantDigits: digits });
const ratioOf = ({ results }, name, base = 'jest.fn') =>
  results[name].median / results[base].median;
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function goals(rows) {
  const find = (title, size) => rows.find((row) => row.title === title && row.size === size);
  const cost = (title, size) =>
    `${number(ratioOf(find(title, size), 'resolveWith'))}× a bare \`jest.fn\``;
  const lead = (title) => {
    const ratio = Math.min(
      ...PEERS.map((peer) => ratioOf(find(title, 1_000), peer, 'resolveWith')),
    );
    return `${number(ratio)}× faster than the fastest peer`;
  };
  const growth = (name) =>
    number(find('set-up', 10_000).results[name].median / find('set-up', 100).results[name].median);
  const { results: memory } = find('memory kept', 1_000);
  return table(
    ['Work', 'Goal', 'Measured'],
    [
      ['3 rules, primitive `args`', 'at most 1.5×', cost('a primitive key', 3)],
      ['10,000 rules, primitive `args`', 'at most 2×', cost('a primitive key', 10_000)],
      ['1,000 rules, flat objects', '100× faster', lead('flat objects')],
      ['1,000 rules, nested objects', '50× faster', lead('nested objects')],
      [
        'set-up per rule, at 10,000 rules against 100',
        'linear: about 1×',
        `${growth(OURS[0])}× in one list, ${growth(OURS[1])}× in a list per rule`,
      ],
      [
        "memory per call, beyond Jest's record",
        'none',
        `${(memory.resolveWith.median - memory['jest.fn'].median).toFixed(1)} bytes`,
      ],
      ...rows
        .filter(({ group }) => group === 'no rules')
        .map(({ title, ratio: { median, low, high } }) => [
          `no rules, files of ${title}`,
          'at most 1.03×',
          `${median.toFixed(3)}× the stock environment (quartiles ${low.toFixed(2)} to ${high.toFixed(2)})`,
        ]),
    ],
  );
}

function figures(rows) {
  const names = [...OURS, ...PEERS];
  const calls = rows.filter(({ group }) => group === 'call');
  const bare = calls.map(({ results }) => results['jest.fn'].median).sort((a, b) => a - b);
  const cells = (row, base) =>
    names.map((name) => (row.results[name] ? number(ratioOf(row, name, base)) : '–'));
  const spread = ({ results }) =>
    ['low', 'high']
      .map((it) => number(results.resolveWith[it] / results['jest.fn'].median))
      .join(' to ');
  const setUps = rows.filter(({ group }) => group === 'set-up');
  const miss = calls.find(({ results }) => results['jest.fn that throws']);
  const version = (name) =>
    `${name} ${JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url))).version}`;
  return [
    `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with Node ${process.versions.node}, Jest ${require('jest/package.json').version}, ${PEERS.slice(1).map(version).join(', ')}.`,
    '## Goals',
    goals(rows),
    '## Calls',
    '![The cost of a call against the number of rules](performance.svg)',
    `Each figure is a multiple of a call to a bare \`jest.fn(() => v)\`, which took ${number(bare[bare.length >> 1])} µs. A \`jest.fn\` that only throws a new \`Error\` costs ${number(ratioOf(miss, 'jest.fn that throws'))}.`,
    table(
      ['Workload', 'Rules', ...names, 'Quartiles of resolveWith'],
      calls.map((row) => [row.title, number(row.size), ...cells(row), spread(row)]),
    ),
    '## Set-up',
    'Each figure is a multiple of the first column, which gives µs per rule.',
    table(
      ['Rules', ...names],
      setUps.map((row) => [
        number(row.size),
        `${number(row.results.resolveWith.median)} µs`,
        ...cells(row, 'resolveWith').slice(1),
      ]),
    ),
  ].join('\n\n');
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
