// What the tests install. Versions are exact, so that a new release cannot fail CI by itself.
// With E2E_NEWEST set, the newest of each line takes the place of those marked `newest`.
const newest = (pinned, line = pinned.split('.')[0]) => (process.env.E2E_NEWEST ? line : pinned);

/** CI makes the full run. `npm test` makes a short one, on one Jest, one Vitest and your own Node. */
const IS_FULL_RUN = Boolean(process.env.E2E_ALL || process.env.E2E_NEWEST);

/** Marks the rows of a table of cases that are too slow for the short run. */
const inFullRun = (...cases) => (IS_FULL_RUN ? cases : []);

/** The full run takes all the cases, and the short run takes `count` of them, at even steps. */
const sampleOf = (count, cases) =>
  IS_FULL_RUN ? cases : cases.filter((_, at) => at % Math.ceil(cases.length / count) === 0);

const JEST_30 = newest('30.5.2');
const TYPESCRIPT = ['typescript@6.0.3', 'ts-jest@29.4.15'];
const TESTING_LIBRARY = ['@testing-library/react@16.3.3', '@testing-library/dom@10.4.2'];
const BESIDE_VITEST = [
  'happy-dom@20.14.5',
  '@suites/doubles.vitest@3.1.0',
  'playwright@1.66.1',
  'zod@4.6.7',
];

const INSTALLS = {
  // Jest alone. To build from git is slow, so outside a full run it gets the packed file too.
  git: { manager: 'npm', from: inFullRun('git')[0], packages: [`jest@${JEST_30}`] },
  'jest-30': {
    manager: 'npm',
    packages: [
      ...[`jest@${JEST_30}`, `jest-environment-jsdom@${JEST_30}`, '@types/jest@30.0.0'],
      ...[...TYPESCRIPT, '@types/node@20.19.43', '@swc/core@1.16.31', '@swc/jest@0.2.39'],
      ...['@happy-dom/jest-environment@20.14.5', 'jest-mock-extended@4.0.2', 'jest-when@4.0.3'],
      ...['react@19.3.1', 'react-dom@19.3.1', ...TESTING_LIBRARY],
      ...['@nestjs/common@11.2.14', '@nestjs/core@11.2.14', '@nestjs/testing@11.2.14'],
      ...['@nestjs/config@4.0.4', 'reflect-metadata@0.2.2', '@golevelup/ts-jest@3.0.0'],
      ...['@aws-sdk/client-dynamodb@3.1189.0', 'axios@1.22.0', '@js-temporal/polyfill@0.5.1'],
      ...['mongoose@8.24.12', 'sequelize@6.37.8', 'pg@8.16.3', '@aws-sdk/lib-dynamodb@3.1186.0'],
      ...['jest-junit@17.0.0', 'vitest@3.2.4', 'vite@6.4.1'],
      ...['rxjs@7.8.2', 'moment@2.31.0', 'luxon@3.7.2', 'decimal.js@10.6.0', 'immutable@5.2.1'],
      ...['zone.js@0.15.1', 'jest-fixed-jsdom@0.0.11', 'jest-auto-spies@3.0.1'],
      'bluebird@3.7.2',
    ],
  },
  'jest-29.7': {
    manager: 'npm',
    packages: [
      ...['jest@29.7.0', 'jest-environment-jsdom@29.7.0', '@types/jest@29.5.14', ...TYPESCRIPT],
      ...['react@18.3.1', 'react-dom@18.3.1', ...TESTING_LIBRARY],
      'bluebird@3.7.2',
    ],
  },
  'jest-30.0-pnpm': {
    manager: 'pnpm',
    packages: [
      'jest@30.0.5',
      'jest-environment-jsdom@30.0.5',
      '@jest/globals@30.0.5',
      ...TYPESCRIPT,
    ],
  },
  'jest-30.2-groups': {
    manager: 'npm',
    packages: ['jest@30.2.0', 'jest-runner@30.5.2', 'jest-runner-groups@2.2.0'],
  },
  'vitest-4': {
    manager: 'npm',
    packages: [
      'vitest@4.1.12',
      'vite@7.3.8',
      'jsdom@26.1.0',
      'vitest-mock-extended@4.0.0',
      '@vitest/browser-playwright@4.1.12',
      ...BESIDE_VITEST,
      '@types/node@20.19.43',
    ],
  },
  'vitest-5': {
    manager: 'pnpm',
    packages: [
      `vitest@${newest('5.1.2')}`,
      'vite@7.3.8',
      'jsdom@26.1.0',
      'vitest-mock-extended@6.0.1',
      `@vitest/browser-playwright@${newest('5.1.2')}`,
      ...BESIDE_VITEST,
      '@types/node@20.19.43',
    ],
  },
  'jest-28': { manager: 'pnpm', packages: ['jest@28.1.3'] },
};

/** The programs that are installed beside the installs, each in a folder of this name. */
const TOOLS = {
  // Each of these versions is on both conda-forge and npm.
  'node-20': newest('20.20.2'),
  'node-22': newest('22.22.3'),
  'node-24': newest('24.16.0'),
  // Our types support TypeScript 5.3 to 7. The installs of Jest have TypeScript 6.
  'typescript-5.3': '5.3.3',
  'typescript-7': newest('7.1.2'),
};

/**
 * All that the short run installs. Vitest 4 works on every Node that we support, unlike Vitest 5,
 * and TypeScript 7 is its compiler.
 */
const IN_SHORT_RUN = ['jest-30', 'git', 'vitest-4', 'typescript-7'];

/** Whether this run goes without the install or the tool of that name. */
const isLeftOut = (name) =>
  !IS_FULL_RUN && (name in INSTALLS || name in TOOLS) && !IN_SHORT_RUN.includes(name);

/** Keeps the names of the installs and tools that this run has. */
const available = (names) => names.filter((name) => !isLeftOut(name));

const RELEASED_COMMITS = {
  '0.1.0': 'a665ae2',
  '0.2.0': '8edb7fb',
  '0.3.0': 'eab1b93',
  '0.4.0': '94aef1a',
};

module.exports = {
  available,
  inFullRun,
  INSTALLS,
  IS_FULL_RUN,
  isLeftOut,
  RELEASED_COMMITS,
  sampleOf,
  TOOLS,
};
