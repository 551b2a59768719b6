// Each contender turns rows of `{ args, value }` into a function that answers by them.
const { partial } = require('jest-environment-resolve-with/matchers');
const ourWhen = require('jest-environment-resolve-with/when');
const { mockFn, Matcher } = require('jest-mock-extended');
const jestWhen = require('jest-when');
const sinon = require('sinon');
const td = require('testdouble');

const jestPatterns = {
  anyNumber: () => expect.any(Number),
  containing: (fields) => expect.objectContaining(fields),
  that: (test) => ({ asymmetricMatch: test }),
};

const clearMock = (mock) => mock.mockClear();

function likeJestWhen({ when, resetAllWhenMocks }, maxRules) {
  return {
    maxRules,
    patterns: { ...jestPatterns, that: (test) => when((value) => test(value)) },
    create(rows, fallback) {
      const mock = jest.fn();
      for (const { args, value } of rows)
        when(mock)
          .calledWith(...args)
          .mockReturnValue(value);
      if (fallback) when(mock).defaultReturnValue(fallback);
      return mock;
    },
    forgetCalls: clearMock,
    release: resetAllWhenMocks,
  };
}

function toRule({ args, value }) {
  const [first] = args;
  return typeof first === 'function'
    ? { matchers: [first], response: value }
    : { args, response: value };
}

const ours = {
  patterns: { ...jestPatterns, partial, that: (test) => test },
  forgetCalls: clearMock,
};

/** `maxRules` leaves a contender out where its set-up or its calls would take minutes. */
const contenders = {
  resolveWith: {
    ...ours,
    create: (rows, ...fallback) => jest.fn().resolveWith(rows.map(toRule), ...fallback),
  },
  'resolveWith, a list per rule': {
    ...ours,
    create(rows, ...fallback) {
      const mock = jest.fn().resolveWith([], ...fallback);
      for (const row of rows) mock.resolveWith([toRule(row)]);
      return mock;
    },
  },
  '/when': likeJestWhen(ourWhen),
  whenCalledWith: {
    patterns: jestPatterns,
    create(rows, fallback) {
      const mock = jest.fn(() => fallback);
      for (const { args, value } of rows) mock.whenCalledWith(...args).mockReturnValue(value);
      return mock;
    },
    forgetCalls: clearMock,
  },
  'jest-when': likeJestWhen(jestWhen, 1_000),
  'jest-mock-extended': {
    patterns: { ...jestPatterns, that: (test) => new Matcher(test, 'that') },
    create(rows, fallback) {
      const mock = mockFn();
      for (const { args, value } of rows) mock.calledWith(...args).mockReturnValue(value);
      if (fallback) {
        const byRows = mock.getMockImplementation();
        mock.mockImplementation((...args) => byRows(...args) ?? fallback);
      }
      return mock;
    },
    forgetCalls: clearMock,
  },
  testdouble: {
    maxRules: 1_000,
    patterns: {
      anyNumber: () => td.matchers.isA(Number),
      containing: td.matchers.contains,
      that: td.matchers.argThat,
    },
    create(rows, fallback) {
      const double = td.func();
      if (fallback) td.when(double(), { ignoreExtraArgs: true }).thenReturn(fallback);
      for (const { args, value } of rows) td.when(double(...args)).thenReturn(value);
      return double;
    },
    release: td.reset,
  },
  sinon: {
    maxRules: 1_000,
    patterns: {
      anyNumber: () => sinon.match.number,
      containing: (fields) => sinon.match(fields),
      that: (test) => sinon.match(test),
    },
    create(rows, fallback) {
      const stub = sinon.stub().returns(fallback);
      for (const { args, value } of rows) stub.withArgs(...args).returns(value);
      return stub;
    },
    forgetCalls: (stub) => stub.resetHistory(),
    release: () => sinon.restore(),
  },
};

/** BENCH_ONLY=<pattern> narrows the contenders, for tuning. */
const isWanted = ([name]) => new RegExp(process.env.BENCH_ONLY ?? '').test(name);
module.exports = Object.fromEntries(Object.entries(contenders).filter(isWanted));
