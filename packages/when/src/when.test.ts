// What differential.test.ts cannot show: where we differ from jest-when, and how we meet resolveWith.
import { same } from '../../core/src/matchers';
import library, { resetAllWhenMocks, verifyAllWhenMocksCalled, when, WhenMock } from './when';

afterEach(resetAllWhenMocks);

describe('where jest-when is wrong', () => {
  test.each([
    ['', () => {}],
    [' and a new implementation', (f) => f.mockReturnValue('other')],
  ])('trainings do not come back after jest.resetAllMocks()%s', (_title, then) => {
    const f = jest.fn(() => 'original');
    when(f).calledWith(1).mockReturnValue('old').defaultReturnValue('default');
    jest.resetAllMocks();
    then(f);
    when(f).calledWith(2).mockReturnValue('new');
    expect([f(1), f(2)]).toEqual(['original', 'new']);
  });

  test('defaultRejectedValue rejects at the call', async () => {
    const f = jest.fn();
    const reject = jest.spyOn(Promise, 'reject');
    when(f).defaultRejectedValue('reason');
    expect(reject).not.toHaveBeenCalled();
    reject.mockRestore();
    await expect(f()).rejects.toBe('reason');
  });

  test('a default that has answered counts as called', () => {
    const f = jest.fn();
    when(f).defaultReturnValue(1);
    expect(verifyAllWhenMocksCalled).toThrow('the default');
    f();
    expect(verifyAllWhenMocksCalled).not.toThrow();
  });

  test('a default does not replace a catch-all training', () => {
    const f = jest.fn();
    when(f).calledWith(expect.anything()).mockReturnValue('any').defaultReturnValue('default');
    expect([f(1), f()]).toEqual(['any', 'default']);
  });

  test('maps and sets compare by content', () => {
    const f = jest.fn();
    when(f)
      .calledWith(new Set([1]))
      .mockReturnValue(1)
      .calledWith(new Set([2]))
      .mockReturnValue(2);
    expect([1, 2, 3].map((n) => f(new Set([n])))).toEqual([1, 2, undefined]);
  });

  test('an async predicate is an error, not a match', () => {
    const f = jest.fn();
    when(f)
      .calledWith(when(async () => false))
      .mockReturnValue(1);
    expect(() => f(1)).toThrow('returned a promise');
  });
});

describe('as in jest-when', () => {
  test('an uncalled training is verified even after a reset, until it is replaced', () => {
    const f = jest.fn().mockName('load');
    when(f).calledWith(1, { id: 2 }).mockReturnValue('old');
    jest.resetAllMocks();
    when(f).calledWith(3).mockReturnValue('new');
    f(3);
    expect(verifyAllWhenMocksCalled).toThrow(
      /^Failed verifyAllWhenMocksCalled: 1 not called:\n.*calledWith\(1, \{ id: 2 \}\), trained at .*:\d+$/,
    );
    when(f).calledWith(1, { id: 2 }).mockReturnValue('again');
    f(1, { id: 2 });
    expect(verifyAllWhenMocksCalled).not.toThrow();
  });

  test('a default that a catch-all follows answers, but is not verified', () => {
    const f = jest.fn();
    when(f).defaultReturnValue('default').calledWith(expect.anything()).mockReturnValue('any');
    f(1);
    expect(verifyAllWhenMocksCalled).not.toThrow();
    expect(f()).toBe('default');
  });

  test('a new implementation hides the trainings until the next one', () => {
    const f = jest.fn(() => 'original');
    when(f).calledWith(1).mockReturnValue('one');
    expect(f.mockReturnValue('other')(1)).toBe('other');
    when(f).calledWith(2).mockReturnValue('two');
    expect([f(1), f(3)]).toEqual(['one', 'original']);
  });

  test('an argument that is a matcher matches', () => {
    const f = jest.fn();
    when(f).calledWith(1).mockReturnValue('one');
    expect(f(expect.any(Number))).toBe('one');
  });

  test('predicates get equals, and implementations get this', () => {
    const holder = { factor: 2, scale: jest.fn() };
    when(holder.scale)
      .calledWith(when((n, equals) => equals(n, expect.any(Number))))
      .mockImplementation(function (n) {
        return n * this.factor;
      });
    expect([holder.scale(2), holder.scale('2')]).toEqual([4, undefined]);
  });

  test('expectCalledWith counts as assertions', () => {
    expect.assertions(2);
    const f = jest.fn();
    when(f).expectCalledWith(1, 2).mockReturnValue(3);
    f(1, 2);
  });

  test('when.allArgs must be alone', () => {
    const f = jest.fn();
    when(f)
      .calledWith(
        when.allArgs(() => true),
        1,
      )
      .mockReturnValue(1);
    expect(f).toThrow('must be the one and only matcher');
  });

  test('the default export and the class are there', () => {
    const f = jest.fn();
    expect(new WhenMock(f)).toBe(when(f));
    expect(library).toEqual({ when, resetAllWhenMocks, verifyAllWhenMocksCalled, WhenMock });
  });
});

test("expectCalledWith works without Jest's globals", () => {
  const f = jest.fn();
  when(f).expectCalledWith(1).mockReturnValue('one');
  const real = expect;
  Object.assign(globalThis, { expect: undefined });
  try {
    real(f(1)).toBe('one');
    real(() => f(2)).toThrow('expectCalledWith: expected 1, got 2');
  } finally {
    Object.assign(globalThis, { expect: real });
  }
});

test('a mock that was trained before jest.resetModules() is verified by the new copy', () => {
  const f = jest.fn();
  when(f);
  jest.resetModules();
  const copy = jest.requireActual('./when');
  copy.when(f).calledWith(1).mockReturnValue(1);
  expect(copy.verifyAllWhenMocksCalled).toThrow('1 not called');
});

test('what is not a function is refused', () => {
  expect(() => when(undefined)).toThrow(
    'when takes a Jest mock, a spy or a predicate, but got undefined',
  );
  expect(() => when.allArgs(1)).toThrow(
    'when.allArgs takes a function of the argument list, or an asymmetric matcher, but got 1',
  );
});

describe('on one mock with resolveWith', () => {
  const train = (f) => when(f).calledWith(1).mockReturnValue('training');
  const giveRules = (f) => f.resolveWith([{ args: [1] }, { args: [2], response: 'rule' }]);

  test.each([
    [train, giveRules],
    [giveRules, train],
  ])('trainings go first, whichever was declared first', (first, second) => {
    const f = jest.fn(() => 'original');
    first(f);
    second(f);
    f.resolveWith([{ args: [3], callThrough: true }]);
    expect([f(1), f(2), f(3)]).toEqual(['training', 'rule', 'original']);
    expect(() => f(4)).toThrow('No matching response found');
    resetAllWhenMocks();
    expect([f(1), f(2)]).toEqual([undefined, 'rule']);
  });
});

test('when.allArgs takes an asymmetric matcher, and an equal one replaces it', () => {
  const f = jest.fn();
  for (const answer of ['old', 'new'])
    when(f)
      .calledWith(when.allArgs(expect.arrayContaining([1])))
      .mockReturnValue(answer);
  expect([f(2, 1), f(2)]).toEqual(['new', undefined]);
});

test('among hundreds of trainings with objects, an equal one is still replaced', () => {
  const f = jest.fn();
  const patterns = [
    (id) => ({ id, page: 1 }),
    (id) => expect.objectContaining({ key: id }),
    (id) => expect.stringMatching(`^${id}$`),
  ];
  for (const answer of ['old', 'new']) {
    for (let id = 0; id < 150; id++)
      for (const pattern of patterns)
        when(f).calledWith(pattern(id)).mockReturnValue(`${answer} ${id}`);
  }
  expect([f({ page: 1, id: 7 }), f({ key: 8, more: 1 }), f('9')]).toEqual([
    'new 7',
    'new 8',
    'new 9',
  ]);
});

test('a training for the very value replaces only another for that value', () => {
  const [f, one, other] = [jest.fn(), {}, {}];
  [one, other, one].forEach((value, answer) =>
    when(f).calledWith(same(value)).mockReturnValue(answer),
  );
  expect([f(one), f(other), f({})]).toEqual([2, 1, undefined]);
});
