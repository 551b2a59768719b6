// What is particular to one route: subclasses, set-up files, missing packages, unsupported Jests.
const {
  createProject,
  expectAllToPass,
  expectFailures,
  expectTitlesToHold,
  fixture,
  inFullRun,
  JESTS,
  onlyInFullRun,
  sampleOf,
} = require('./harness/project');

const US = 'jest-environment-resolve-with';
const UNMET = "test('unmet', () => void jest.fn().resolveWith([{ expectCalls: 1 }]));";
const PASSING = "test('passes', () => expect(jest.fn().resolveWith([], 1)()).toBe(1));";

const runWithEnvironment = (install, source, test = UNMET, config = {}) =>
  createProject(
    install,
    { 'environment.js': source, 'a.test.js': test },
    { testEnvironment: './environment.js', ...config },
  ).jest();

describe.each(['jest-29.7', 'jest-30'])('%s', (install) => {
  const report =
    "if (event.name === 'test_done') console.log(`saw ${event.test.errors.length} error`);";

  test.each(
    sampleOf(1, [
      ['a method without super', `handleTestEvent(event) { ${report} }`],
      ['a field', `handleTestEvent = async (event) => { ${report} };`],
      [
        'a method with super',
        `async handleTestEvent(event, state) { await super.handleTestEvent(event, state); ${report} }`,
      ],
      [
        'a wrapper made in setup',
        `async setup() { const inner = this.handleTestEvent; this.handleTestEvent = (event, state) => { inner.call(this, event, state); ${report} }; }`,
      ],
    ]),
  )(
    'a subclass whose handleTestEvent is %s is verified once, and sees the failure',
    (_title, body) => {
      const run = runWithEnvironment(
        install,
        `module.exports = class extends require('${US}').default { ${body} };`,
      );
      expectFailures(run.files['a.test.js'], { unmet: 'expected 1 call' });
      expect(run.output.match(/saw \d error/g)).toEqual(['saw 1 error']);
    },
  );

  test('a wrapped environment keeps its hooks, with the runner as well', () => {
    onlyInFullRun();
    const source = `class Base extends require('jest-environment-jsdom').default {
        async setup() { await super.setup(); this.global.fromSetup = 1; }
        async teardown() { console.log('torn down'); await super.teardown(); }
        async handleTestEvent(event) { await null; ${report} }
      }
      module.exports = require('${US}').withResolveWith(Base);`;
    const test = `${UNMET} test('setup ran', () => expect(fromSetup).toBe(1));`;
    const run = runWithEnvironment(install, source, test, { testRunner: `${US}/jest-circus` });
    expectFailures(run.files['a.test.js'], { unmet: 'expected 1 call' });
    expect(run.output.match(/saw \d error|torn down/g)).toEqual([
      'saw 1 error',
      'saw 0 error',
      'torn down',
    ]);
  });

  test('rules work in setupFiles; on the runner alone, the global mocks made there gain them', () => {
    const files = {
      'rules.js': "globalThis.early = jest.fn().resolveWith([{ response: 'early' }]);",
      'mocks.js': 'globalThis.fetch = jest.fn(); console.warn = jest.fn();',
      'early.test.js': "test.each([1, 2])('%i', () => expect(early()).toBe('early'));",
      'late.test.js': `/** @jest-environment jsdom */
        test('late', () => expect([fetch, console.warn].map((f) => f.resolveWith([], 1)())).toEqual([1, 1]));`,
    };
    const project = createProject(install, files, { preset: US });
    expectAllToPass(project.jest(['early', '--setupFiles', './rules.js']));
    expectAllToPass(project.jest(['late', '--setupFiles', './mocks.js']));
  });
});

test.each(JESTS)(
  "%s: the environment and its mocker are subclasses of the running Jest's",
  (install) => {
    const source = `module.exports = class extends require('${US}').default {
      async setup() {
        const runner = Object.keys(require.cache).find((file) => /jest-runner.build/.test(file));
        const nodeFile = require.resolve('jest-environment-node', { paths: [runner] });
        const Node = require(nodeFile).default;
        const { ModuleMocker } = require(require.resolve('jest-mock', { paths: [nodeFile] }));
        this.global.facts = [this instanceof Node, this.moduleMocker instanceof ModuleMocker, this.moduleMocker.constructor !== ModuleMocker];
      }
    };`;
    expectAllToPass(
      runWithEnvironment(
        install,
        source,
        "test('facts', () => expect(facts).toEqual([true, true, true]));",
      ),
    );
  },
);

test('a suite without rules gets the report that the stock environment gives', () => {
  const files = {
    'broken.js': "throw new Error('while loading');",
    'a.test.js': `test('snapshot', () => expect({ f: jest.fn().mockName('f') }).toEqual(Object.keys(jest.fn())));
      test('order', () => { const f = jest.fn(); f(); expect(f.mock.invocationCallOrder).toBe(0); });
      test('load', () => require('./broken'));
      test.concurrent('concurrent', async () => expect(1).toBe(2));`,
  };
  const project = createProject('jest-30', files);
  const [stock, ours] = ['node', 'resolve-with'].map(
    (name) => project.jest(['--env', name]).files['a.test.js'],
  );
  expect(Object.keys(stock.failures)).toHaveLength(4);
  expect(ours.report).toBe(stock.report);
});

test('a project can override the transform of the preset, and keep the rest', () => {
  onlyInFullRun();
  const files = {
    'a.test.ts': `const wrong: string = 1; ${PASSING}`,
    'b.test.js': `require('./c'); jest.mock('./c', () => 1); ${PASSING}`,
    'c.js': "throw new Error('babel-jest did not hoist jest.mock');",
  };
  const config = { preset: US, transform: { '\\.ts$': '@swc/jest' } };
  expectAllToPass(createProject('jest-30', files, config).jest(['--runInBand']));
});

test.each(['jest-environment-node', ...inFullRun('jest-fixed-jsdom')])(
  'withResolveWith takes the module %s',
  (name) => {
    const source = `module.exports = require('${US}').withResolveWith(require('${name}'));`;
    expectFailures(runWithEnvironment('jest-30', source).files['a.test.js'], {
      unmet: 'expected 1 call',
    });
  },
);

test('on the runner alone, spyOn gives the methods to a mock that setupFiles made', () => {
  const files = {
    'native.js':
      "jest.mock('camera', () => ({ open: jest.fn() }), { virtual: true }); require('camera');",
    'a.test.js': `test('unmet', () => {
      expect(require('camera').open.resolveWith).toBeUndefined();
      jest.spyOn(require('camera'), 'open').resolveWith([{ expectCalls: 1 }]);
    });`,
  };
  const config = { testRunner: `${US}/jest-circus`, setupFiles: ['./native.js'] };
  expectFailures(createProject('jest-30', files, config).jest().files['a.test.js'], {
    unmet: 'expected 1 call',
  });
});

test("zone.js's fakeAsync flushes our promises, and reports show its promises as promises", () => {
  const config = { testEnvironment: `${US}/jsdom`, transform: {} };
  expectTitlesToHold(
    createProject('jest-30', fixture('zone'), config).jest().files['zone.test.js'],
  );
});

test('with jest-auto-spies, its resolveWith works and refuses our rules', () => {
  onlyInFullRun();
  const source = `class Users { find() {} }
    const users = require('jest-auto-spies').createSpyFromClass(Users);
    test('theirs', () => (users.find.resolveWith([{ id: 1 }]), expect(users.find()).resolves.toEqual([{ id: 1 }])));
    test('ours', () => void users.find.resolveWith([{ expectCalls: 1 }]));
    test('the remedy', () => void (users.find = jest.fn().resolveWith([{ expectCalls: 1 }])));`;
  const run = createProject('jest-30', { 'a.test.js': source }, { testEnvironment: US }).jest();
  expectFailures(run.files['a.test.js'], {
    ours: "another library's",
    'the remedy': 'expected 1 call',
  });
});

test('an environment that is an ES module can wrap another', () => {
  onlyInFullRun();
  const files = {
    'environment.mjs': `import Ours, { withResolveWith } from '${US}';
      import Jsdom from '${US}/jsdom';
      export default withResolveWith(typeof Ours === 'function' && Jsdom);`,
    'a.test.js': PASSING,
  };
  expectAllToPass(createProject('jest-30', files, { testEnvironment: './environment.mjs' }).jest());
});

test('/core and /matchers work in plain Node and node:test, by import and by require', () => {
  const source = `import assert from 'node:assert';
    import { createRequire } from 'node:module';
    import { test } from 'node:test';
    import * as core from '${US}/core';
    import * as matchers from '${US}/matchers';
    import * as when from '${US}/when';
    const require = createRequire(import.meta.url);
    test('rules', () => {
      const f = core.createResponseResolver({ resolverRules: [{ args: [new Map([[1, new Error('a')]])], response: 1 }] });
      assert.equal(f(new Map([[1, new Error('a')]])), 1);
      assert.throws(() => f(new Map([[1, new Error('b')]])), core.NoMatchingResponseError);
      assert.throws(() => f('some-other-id'), { message: "No matching response found for arguments: ['some-other-id']" });
      assert.deepEqual({ ...core }, { ...require('${US}/core') });
      assert.deepEqual({ ...when }, { ...require('${US}/when') });
      assert.deepEqual({ ...matchers }, { ...require('${US}/matchers') });
      assert.equal(Object.keys(matchers).join(), 'anyValue,instanceOf,json,partial,same,satisfying,strict,template,text,url');
      assert.equal(matchers.partial({ a: matchers.json(1) }).asymmetricMatch({ a: '1', b: 2 }), true);
      assert.deepEqual(Object.keys(core), ['ExpectationError', 'NoMatchingResponseError', 'createResponseResolver']);
    });`;
  const { status, output } = createProject('git', { 'a.mjs': source }).node([
    '--test-reporter=tap',
    'a.mjs',
  ]);
  expect({ status, output }).toEqual({ status: 0, output: expect.stringContaining('# pass 1') });
});

describe('the run stops with a message', () => {
  const stopOf = ({ status, output, files }) => {
    expect(status).toBe(1);
    expect(Object.values(files).flatMap((file) => file.passed)).toEqual([]);
    return output;
  };
  const run = (install, config) =>
    createProject(install, { 'a.test.js': "test('any', () => {});" }, config).jest();

  test('without jest-environment-jsdom', () => {
    expect(stopOf(run('git', { testEnvironment: `${US}/jsdom` }))).toContain(
      'npm install --save-dev jest-environment-jsdom@30',
    );
  });

  test.each([
    { testEnvironment: 'resolve-with' },
    { testRunner: `${US}/jest-circus` },
    { preset: US },
  ])('on Jest 28, with %j', (config) => {
    expect(stopOf(run('jest-28', config))).toContain(
      'cannot work with Jest 28.1.3: it is not supported',
    );
  });

  test('when withResolveWith is given the default export of a module that has none', () => {
    const source = `module.exports = require('${US}').withResolveWith(require('node:events').default);`;
    expect(stopOf(runWithEnvironment('jest-30', source))).toContain('with no .default');
  });

  test('on jest-jasmine2, which tells an environment nothing of its tests', () => {
    onlyInFullRun();
    const files = { 'a.test.js': PASSING, 'jest-jasmine2.js': 'module.exports = () => {};' };
    const config = { testEnvironment: 'resolve-with', testRunner: './jest-jasmine2.js' };
    expect(stopOf(createProject('jest-30', files, config).jest())).toContain('needs jest-circus');
  });

  test.each(
    sampleOf(1, [
      ['jest-mock', '_makeComponent', 'ModuleMocker has no _makeComponent'],
      ['jest-mock', '_protoImpl', 'its mocks have no _protoImpl'],
      ['jest-mock', '_ensureMockState', 'ModuleMocker has no _ensureMockState'],
      ['jest-mock', '_ensureMockConfig', 'ModuleMocker has no _ensureMockConfig'],
      ['jest-mock', 'specificMockImpls', 'its mocks have no specificMockImpls'],
      ['jest-runtime', '_generateMock', 'its runtime has no _generateMock'],
      ['jest-mock', '_invocationCallCounter', 'ModuleMocker has no _invocationCallCounter'],
      ['jest-runtime', 'requireActual', 'its runtime has no requireActual'],
      ['jest-runtime', 'setModuleMock', 'its runtime has no setModuleMock'],
    ]),
  )('when %s has renamed %s', (name, member, cause) => {
    const rename = `const { prototype } = require('node:module');
      const { _compile } = prototype;
      prototype._compile = function (code, file) {
        const renamed = file.includes('/${name}/build/') ? code.replaceAll('${member}', 'renamed') : code;
        return _compile.call(this, renamed, file);
      };`;
    const project = createProject(
      'jest-30',
      { 'a.test.js': PASSING, 'rename.js': rename },
      { testEnvironment: 'resolve-with' },
    );
    const output = stopOf(
      project.jest([], { nodeArgs: ['--experimental-vm-modules', '--require', './rename.js'] }),
    );
    expect(output).toMatch(new RegExp(`cannot work with Jest 30\\.\\d+\\.\\d+: ${cause}`));
  });
});
