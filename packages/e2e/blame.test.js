// Which test fails, and what its report says, under resets, retries, timeouts, spies and concurrency.
const {
  createProject,
  expectAllToPass,
  expectTitlesToHold,
  inFullRun,
  JESTS,
  NODES,
  titledTests,
} = require('./harness/project');

const config = { testEnvironment: 'resolve-with' };
const sources = titledTests();
const names = Object.keys(sources).filter((name) => name.endsWith('.test.js'));

const RUNS = JESTS.flatMap((install, at) =>
  ['0', ...inFullRun('1')].map((colour) => [install, NODES[at], colour]),
);

describe.each(RUNS)('%s, Node %i, FORCE_COLOR=%s', (install, node, FORCE_COLOR) => {
  let files;
  beforeAll(() => {
    const project = createProject(install, sources, config);
    const runs = ['spies', '^(?!.*spies)'].map((pattern) =>
      project.jest(['--runInBand', pattern], { node, env: { FORCE_COLOR } }),
    );
    files = Object.assign({}, ...runs.map((run) => run.files));
  });

  test.each(names)('%s', (name) => expectTitlesToHold(files[name]));
});

test.each([
  ['jest-29.7', 'late'],
  ['jest-30.0-pnpm', 'late'],
  ['jest-30', 'original'],
])("%s: a finished test's rules, declared during a beforeAll, answer %s", (install, answer) => {
  const source = `const f = jest.fn(() => 'original');
    let open, done;
    test('leaves a declaration', () => {
      done = new Promise((resolve) => (open = resolve)).then(() => void f.resolveWith([], 'late'));
    });
    describe('a block', () => {
      beforeAll(() => (open(), done));
      test('within', () => expect(f()).toBe('${answer}'));
    });
    test('after it', () => expect(f()).toBe('original'));`;
  expectAllToPass(createProject(install, { 'a.test.js': source }, config).jest());
});

describe('loading', () => {
  const esm = { ...config, testMatch: ['**/*.test.*js'], transform: {} };
  const run = (files, node, install = 'jest-30') =>
    createProject(install, files, esm).jest([], { node, nodeArgs: ['--experimental-vm-modules'] });

  test('on Node 24, rules that follow the require of an ES module end with their test', () => {
    const source = `let f;
      test('declares', () => {
        expect(require('./one.mjs').one).toBe(1);
        f = jest.fn().resolveWith([], 'rule');
      });
      test('has ended', () => expect(f()).toBeUndefined());`;
    expectAllToPass(run({ 'one.mjs': 'export const one = 1;', 'a.test.js': source }, 24));
  });

  test.each([[20, 'jest-29.7'], [NODES[0], 'jest-30'], ...inFullRun([24, 'jest-30'])])(
    "Node %i, %s: while an import awaits, only the module's own rules last",
    (node, install) => {
      const files = {
        'slow.mjs': `import { jest } from '@jest/globals';
        await globalThis.wait();
        export const early = jest.fn().resolveWith([], 'early');`,
        'top.mjs': `import { jest } from '@jest/globals';
        export { early } from './slow.mjs';
        export const late = jest.fn().resolveWith([], 'late');`,
        'a.test.mjs': `import { jest } from '@jest/globals';
        const service = { get: () => 'real' };
        test('declares', async () => {
          const isWaiting = new Promise((tell) => (globalThis.wait = () => new Promise(tell)));
          const loading = import('./top.mjs');
          const release = await isWaiting;
          jest.spyOn(service, 'get').resolveWith([], 'rule');
          release();
          await loading;
        });
        test('has ended', async () => {
          const { early, late } = await import('./top.mjs');
          expect([service.get(), early(), late()]).toEqual(['real', 'early', 'late']);
        });`,
      };
      expectAllToPass(run(files, node, install));
    },
  );

  test('a rejection of evaluate that no one handles is reported, as without us', () => {
    const source = `const { SourceTextModule } = require('node:vm');
      test('evaluates', async () => {
        const module = new SourceTextModule('throw new Error("from " + "the module")');
        await module.link(() => {});
        module.evaluate();
        await new Promise((resolve) => setTimeout(resolve));
      });`;
    const { status, output } = run({ 'a.test.js': source }, NODES[0]);
    expect({ status, output }).toEqual({
      status: 1,
      output: expect.stringContaining('from the module'),
    });
  });

  test("a custom runtime's loads are seen", () => {
    const files = {
      // A copy of the class, as a runtime that is no subclass would be.
      'runtime.js': `const file = require.resolve('jest-runtime');
        const stock = require.cache[file];
        delete require.cache[file];
        module.exports = class extends require(file).default {};
        require.cache[file] = stock;
        require('node:fs').writeFileSync(__dirname + '/used', '');`,
      'a.test.js': `jest.mock('own', () => jest.fn().resolveWith([], 'rule'), { virtual: true });
        test.each([1, 2])('%i', () => expect([require('own')(), require('node:fs').existsSync('used')]).toEqual(['rule', true]));`,
    };
    expectAllToPass(
      createProject('jest-30', files, { ...config, runtime: '<rootDir>/runtime.js' }).jest(),
    );
  });
});
