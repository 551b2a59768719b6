// Each private member and each wording of Jest that we rely on, as CONTRIBUTING.md lists them. When
// one of these tests fails, Jest has changed, and the title names our file that has to follow.
const { createProject, expectAllToPass, JESTS } = require('./harness/project');

const environment = `module.exports = class extends require('jest-environment-resolve-with').default {
  async handleTestEvent({ name, test, error, describeBlock }, state) {
    const facts = (this.global.facts ??= {});
    if (name === 'test_fn_failure' && test.name === 'slow') facts.timeout = error;
    if (name === 'hook_failure') facts.hookTimeout = error;
    if (name === 'run_describe_start' && describeBlock.name === 'retried')
      facts.isRetried = state.describeRetryOptions?.has(describeBlock);
    if (name !== 'test_done') return;
    if (test.failing) facts.unexpectedPass = [test.errors[0]].flat()[0] === test.asyncError;
    // These fail on purpose.
    if (test.name === 'slow' || test.failing) test.errors.length = 0;
  }
};`;

const source = (isNewest) => `
  const never = () => new Promise(() => {});
  describe('what fails on purpose', () => {
    test('slow', never, 1);
    test.failing('passes', () => {});
    describe('a hook', () => { beforeEach(never, 1); test('slow', () => {}); });
  });
  describe('retried', () => {
    if (${isNewest}) jest.retryTimes(1, { entireDescribe: true });
    test('jest/circus.ts: describeRetryOptions', () => expect(facts.isRetried).toBe(${isNewest || undefined}));
  });
  test('jest/circus.ts: a timeout is thrown as text', () =>
    expect([facts.timeout, facts.hookTimeout]).toEqual(Array(2).fill(expect.stringMatching(/^Exceeded timeout of /))));
  test('jest/circus.ts: a test.failing that passes has its asyncError as its error', () =>
    expect(facts.unexpectedPass).toBe(true));
  test('jest/mocker.ts: the names of a mock that has none, and its mark', () =>
    expect([jest.fn().getMockName(), jest.fn().name, jest.fn()._isMockFunction]).toEqual(['jest.fn()', 'mockConstructor', true]));
  test('runtime/site.ts: the frames of jest-mock', () =>
    expect(jest.fn(() => new Error().stack)()).toMatch(/[/\\\\]jest-mock[/\\\\]/));
  test("test-results.ts: the frames of jest-circus, below a test's function", () =>
    expect(new Error().stack).toContain('jest-circus'));
  const inside = globalThis[Symbol.for('$$jest-matchers-object')];
  test('kinds/jest-matchers.ts: custom testers', () => {
    const tester = () => undefined;
    const before = inside.customEqualityTesters;
    expect.addEqualityTesters([tester]);
    expect(before).toContain(tester);
  });
  test('kinds/jest-matchers.ts: currentTestIdentity', () =>
    expect(inside.state.currentTestIdentity?.().type).toBe(${isNewest ? "'test'" : undefined}));
  test("kinds/jest-matchers.ts: the classes and fields of Jest's matchers", () => {
    const matchers = [expect.any(Date), expect.not.objectContaining({ a: 1 }), expect.arrayContaining([1])];
    expect(matchers.map((it) => [it.constructor.name, it.sample, it.inverse])).toEqual([
      ['Any', Date, false], ['ObjectContaining', { a: 1 }, true], ['ArrayContaining', [1], false],
    ]);
  });`;

test.each(JESTS)('%s', (install) => {
  const files = { 'environment.js': environment, 'a.test.js': source(install === 'jest-30') };
  expectAllToPass(createProject(install, files, { testEnvironment: './environment.js' }).jest());
});
