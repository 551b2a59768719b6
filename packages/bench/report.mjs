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

function goals(rows) {
  const find = (title, size) => rows.find((row) => row.title === title && row.size === size);
  const cost = (title, size) => {
    const [steady, burst] = [title, `${title}, in bursts`].map((it) =>
      ratioOf(find(it, size), 'resolveWith'),
    );
    return `${number(Math.max(steady, burst))}× (${number(Math.min(steady, burst))}×)`;
  };
  const pairs = ({ ratio: { median, low, high } }) =>
    `${median.toFixed(3)}× (quartiles ${low.toFixed(2)} to ${high.toFixed(2)})`;
  const lead = (title, size, peers = PEERS, ours = 'resolveWith', digits = 2) =>
    `${number(Math.min(...peers.map((peer) => ratioOf(find(title, size), peer, ours))), digits)}×`;
  const growth = (title, name, few = 1_000) =>
    `${number(find(title, 10 * few).results[name].median / find(title, few).results[name].median)}×`;
  const onVitest = (size, peer) =>
    ['flat', 'nested'].map((it) => lead(`on Vitest, ${it} objects`, size, [peer])).join('; ');
  const { results: plainTest } = find('on Vitest, a test', 0);
  const everyday = ['flat objects', 'nested objects', 'objectContaining'];
  const { results: memory } = find('memory kept', 1_000);
  const { results: types } = find('types', 600);
  return table(
    ['Work', 'Goal', 'Measured'],
    [
      ['3 rules, primitives', 'at most 1.2× bare', cost('a primitive key', 3)],
      ['3 rules, flat objects', 'at most 2.5× bare', cost('flat objects', 3)],
      ['3 rules, nested objects', 'at most 3.5× bare', cost('nested objects', 3)],
      [
        '3 rules, `expect.objectContaining`; `partial`',
        'at most 3× bare',
        `${cost('objectContaining', 3)}; ${cost('partial', 3)}`,
      ],
      ['10,000 rules, primitives', 'at most 2× bare', cost('a primitive key', 10_000)],
      [
        '1,000 rules, flat; nested objects',
        '200× faster than the fastest peer',
        `${lead('flat objects', 1_000)}; ${lead('nested objects', 1_000)}`,
      ],
      [
        '100 rules on objects, with a custom tester; one that reads a global',
        '2× faster than `whenCalledWith`',
        ['a custom tester', 'a tester that reads a global']
          .map((it) => lead(`flat objects, with ${it}`, 100, ['whenCalledWith'], 'resolveWith', 3))
          .join('; '),
      ],
      [
        '`/when`, 3 rules: flat; nested; `objectContaining`',
        'faster than `whenCalledWith`',
        everyday.map((title) => lead(title, 3, ['whenCalledWith'], '/when')).join('; '),
      ],
      [
        'set-up on objects: `resolveWith`; `/when`',
        'linear',
        OURS.map((name) => growth('set-up with objects', name)).join('; '),
      ],
      [
        "`explainRules()`; `draftRules()`; a failed test's report",
        'linear',
        [
          growth('inspection', 'explainRules'),
          growth('inspection', 'draftRules'),
          growth('report', 'report', 300),
        ].join('; '),
      ],
      [
        "the reporter's time; its memory",
        'linear',
        ['µs', 'bytes'].map((it) => growth('the reporter', it)).join('; '),
      ],
      [
        "memory per call, beyond Jest's record",
        'none',
        `${Math.abs(memory.resolveWith.median - memory['jest.fn'].median).toFixed(1)} bytes`,
      ],
      [
        'type instantiations, 200 mocks of 3 rules',
        `fewer than jest-when's ${number(types['jest-when'].median, 3)}`,
        number(types.resolveWith.median, 3),
      ],
      ...[
        [3, 4],
        [1_000, 100],
      ].map(([size, goal]) => [
        `on Vitest, ${number(size)} rules: flat; nested objects`,
        `${goal}× faster than \`vi.when\``,
        onVitest(size, 'vi.when'),
      ]),
      [
        'on Vitest, against vitest-when: 3; then 1,000 rules',
        '–',
        `${onVitest(3, 'vitest-when')}; then ${onVitest(1_000, 'vitest-when')}`,
      ],
      [
        'on Vitest, a test without rules',
        '–',
        `${number(plainTest.resolveWith.median)} µs, against ${number(plainTest.stock.median)}`,
      ],
      ...rows
        .filter(({ group }) => group === 'no rules')
        .map((row) => [
          `no rules, files of ${row.title}`,
          row.title.includes('ordinary') ? 'at most 1.03× the stock environment' : '–',
          pairs(row),
        ]),
      ...rows
        .filter(({ group }) => group === 'reporter')
        .map((row) => [
          `the reporter, files of ${row.title}`,
          'at most 1.03× without it',
          pairs(row),
        ]),
    ],
  );
}

function figures(rows) {
  const names = [...OURS, ...PEERS];
  const calls = rows.filter(({ group }) => group === 'call');
  const bare = calls.map(({ results }) => results['jest.fn'].median).sort((a, b) => a - b);
  const cells = (row) =>
    names.map((name) => (row.results[name] ? number(ratioOf(row, name)) : '–'));
  const miss = calls.find(({ results }) => results['jest.fn that throws']);
  const setUp = rows.find(({ title, size }) => title === 'set-up' && size === 1_000).results;
  const reporter = rows.find(
    ({ title, size }) => title === 'the reporter' && size === 10_000,
  ).results;
  const version = (name) =>
    `${name} ${JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url))).version}`;
  return [
    `Measured on ${cpus().length} cores of an ${cpus()[0].model.trim()}, with Node ${process.versions.node}, Jest ${require('jest/package.json').version}, TypeScript ${require('typescript/package.json').version}, ${[...PEERS.slice(1), 'vitest', 'vitest-when'].map(version).join(', ')}.`,
    '## Goals',
    `"Bare" is a call to \`jest.fn(() => v)\`, which took ${number(bare[bare.length >> 1])} µs. A multiple of it is the worse of two figures, for a steady run of calls and for bursts; the better is in brackets. For "linear", the figure is the cost per rule with ten times the rules, so about 1× meets it.`,
    goals(rows),
    '## Beside the others',
    '![The cost of a call against the number of rules](performance.svg)',
    'Each figure is a multiple of a bare call, in a steady run.',
    table(
      ['Workload', 'Rules', ...names],
      calls
        .filter(({ title, size }) => SHOWN[title]?.includes(size))
        .map((row) => [row.title, number(row.size), ...cells(row)]),
    ),
    `A miss that is caught costs ${number(ratioOf(miss, 'resolveWith'))}, where a \`jest.fn\` that only throws a new \`Error\` costs ${number(ratioOf(miss, 'jest.fn that throws'))}. To set up 1,000 rules takes ${number(setUp.resolveWith.median)} µs for each, against ${number(setUp.whenCalledWith.median)} in \`whenCalledWith\` and ${number(setUp['jest-when'].median)} in jest-when. The reporter adds ${number(reporter.µs.median)} µs and ${number(reporter.bytes.median)} bytes for each of 10,000 rules.`,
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
