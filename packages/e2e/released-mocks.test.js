// A mock costs nothing once its block is over, and nothing in a test that does not use it.
const { createProject, expectTitlesToHold } = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const sourceFor = (api, canCollect = true) => `
  require('node:v8').setFlagsFromString('--expose-gc');
  const collect = require('node:vm').runInNewContext('gc');
  const made = {};
  function make(name, rules) {
    const mock = ${api}.fn();
    if (rules) mock.resolveWith(rules);
    made[name] = new WeakRef(mock);
  }
  const limited = () => [{ name: 'limited', expectCalls: { max: 9 } }];

  describe('a block', () => {
    make('in the body', limited());
    beforeAll(() => { make('in beforeAll', limited()); make('without rules'); });
    afterAll(() => make('in afterAll', limited()));
    test('uses its mocks', () => {
      make('in the test', limited());
      for (const reference of Object.values(made)) reference.deref()?.();
    });
  });

  describe('a later block', () => {
    let looks = 0;
    beforeAll(() => {
      const idle = ${api}.fn().resolveWith(limited());
      const { calls } = idle.mock;
      Object.defineProperty(idle.mock, 'calls', { get: () => (looks++, calls), set() {} });
    });
    test('starts', () => {});
    test('counts from here', () => void (looks = 0));
    test('uses another mock', () => void ${api}.fn().resolveWith(limited())());
    test('has not looked at its idle mock', () => expect(looks).toBe(0));

    // Vitest 4.1 keeps every mock by itself.
    (${canCollect} ? test : test.skip)('has none of the earlier mocks', async () => {
      await new Promise((resolve) => setTimeout(resolve));
      collect();
      expect(Object.keys(made)).toHaveLength(5);
      expect(Object.keys(made).filter((name) => made[name].deref())).toEqual([]);
    });
  });`;

test('on Jest', () => {
  const config = { testEnvironment: 'jest-environment-resolve-with', transform: {} };
  const { files } = createProject('jest-30', { 'a.test.js': sourceFor('jest') }, config).jest();
  expectTitlesToHold(files['a.test.js']);
});

test.each(VITESTS)('on %s', (install) => {
  const project = createVitestProject(
    install,
    { 'a.test.js': sourceFor('vi', install !== 'vitest-4') },
    { globals: true },
  );
  expectTitlesToHold(project.vitest().files['a.test.js']);
});
