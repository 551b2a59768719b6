// The reporter in the runs of Vitest that are not one plain `vitest run`.
const { createVitestProject, VITESTS } = require('./harness/vitest');

const REPORTER = 'jest-environment-resolve-with/vitest-reporter';
const IMPORTS = "import { test, vi } from 'vitest';\n";
const uses = (currency) =>
  `${IMPORTS}import { bank } from '../unit/bank.js';\ntest('a', () => void bank()('${currency}'));`;
const BANK = {
  'unit/bank.js': `${IMPORTS}export const bank = () => vi.fn().resolveWith([{ args: ['EUR'] }, { args: ['USD'] }]);`,
  'unit/a.test.js': uses('EUR'),
  'integration/b.test.js': uses('USD'),
};
const HALF_USED = { ...BANK, 'integration/b.test.js': uses('EUR') };
const UNUSED = /1 rule never answered:\n {2}\S*bank.js:2 .*'USD'/;
const IN_DOUBT = /perhaps needed:\n.*only some files ran:\n {4}\S*bank.js:2 .*'USD'/;

describe.each(VITESTS)('%s', (install) => {
  const projectOf = (files, reporters = ['default', [REPORTER, { fail: true }]]) =>
    createVitestProject(install, files, { reporters });
  const expectRun = ({ status, output }, wanted, pattern) =>
    expect({ status, output }).toEqual({ status: wanted, output: expect.stringMatching(pattern) });

  test('after blobs are merged it says what to pass, and then judges all shards together', () => {
    const project = projectOf(HALF_USED);
    const merge = (flags) => {
      for (const shard of ['--shard=1/2', '--shard=2/2'])
        expectRun(project.vitest([shard, ...flags]), 0, /blob/);
      return project.vitest(['--merge-reports']);
    };
    const { output } = merge(['--reporter=blob']);
    const [advice] = /nothing was checked.*\n.*/.exec(output);
    expect(advice).not.toContain('setupFiles');
    expectRun(merge(advice.match(/--reporter=[\w/-]+/g)), 1, UNUSED);
  });

  test.each([
    ['include', BANK, { include: ['unit/*.test.js'] }, 0, IN_DOUBT],
    ['dir', BANK, { dir: 'unit' }, 0, IN_DOUBT],
    ['no option', HALF_USED, {}, 1, UNUSED],
  ])('startVitest with %s', (_title, files, options, status, pattern) => {
    const start = `import { startVitest } from 'vitest/node';
      await startVitest('test', [], ${JSON.stringify({ watch: false, ...options })});`;
    const project = projectOf({ ...files, 'start.mjs': start });
    const node = install === 'vitest-5' ? 22 : undefined;
    expectRun(project.node(['start.mjs'], { NO_COLOR: '1' }, node), status, pattern);
  });

  test('--root leaves the rules of helpers in doubt', () => {
    const project = projectOf(BANK);
    const args = ['--root=unit', `--config=${project.folder}/vitest.config.mjs`];
    expectRun(project.vitest(args), 0, IN_DOUBT);
  });

  test('on a run that has failed, the second list is one line, which says how to see it all', () => {
    const files = { ...BANK, 'integration/b.test.js': uses('DEM') };
    const oneLine =
      /^resolve-with: 1 rule not used .* needed \('verbose' in test.reporters shows all\)\.$/m;
    expectRun(projectOf(files).vitest(), 1, oneLine);
    expectRun(projectOf(files, ['verbose', REPORTER]).vitest(), 1, /failed:\n {4}unit\/bank.js:2/);
  });

  test('with isolate: false, a rule that a helper declares once may be used by any file', () => {
    const files = {
      'bank.js': `${IMPORTS}export const bank = vi.fn().resolveWith([{ args: ['EUR'] }, { args: ['USD'] }, { args: ['DEM'] }]);`,
      'a.test.js': `${IMPORTS}import { bank } from './bank.js'; test('a', () => void bank('EUR'));`,
      'b.test.js': `${IMPORTS}import { bank } from './bank.js'; test('b', () => void bank('USD'));`,
    };
    const run = projectOf(files).vitest(['--no-isolate', '--maxWorkers=1']);
    expectRun(run, 1, /2 passed[^]*1 rule never answered:\n {2}bank.js:2 .*'DEM'/);
  });

  test('a subclass may name its own fields', () => {
    const subclass = `import Reporter from '${REPORTER}';
      export default class extends Reporter { shouldFail = false; vitest = 'mine'; state = 1;
        onInit(it) { super.onInit(it); if (this.vitest !== 'mine') throw new Error('overwritten'); } }`;
    const reporters = [['./subclass.mjs', { fail: true }]];
    expectRun(projectOf({ ...HALF_USED, 'subclass.mjs': subclass }, reporters).vitest(), 1, UNUSED);
  });
});
