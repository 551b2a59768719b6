import { localContext } from '../local-context';
import { anyValue, same } from '../matchers';
import { ComparisonContext } from './comparison-context';
import { covers } from '../proving/covers';
import { Equality } from './equality';

const equality = new Equality(localContext);
const withTesters = (testers) =>
  new Equality(new ComparisonContext(globalThis, localContext.jest, () => testers));
const raise = () => {
  throw new Error('no');
};

describe('one comparison leaves nothing behind for the next', () => {
  test('after a matcher has thrown inside an object', () => {
    const expected = { a: expect.objectContaining({ b: { asymmetricMatch: raise } }) };
    const received = { a: { b: 1 } };
    expect(() => equality.equals(expected, received)).toThrow('no');
    expect(equality.equals({ a: { b: 1 } }, received)).toBe(true);
  });

  test('when a matcher compares other values meanwhile', () => {
    const inner = { asymmetricMatch: () => equality.equals(received, { a: 1 }) };
    const received = { a: 1 };
    expect([1, 2].map(() => equality.equals({ a: inner }, received))).toEqual([true, true]);
  });

  test('when a tester is added between the two', () => {
    const testers = [];
    const growing = withTesters(testers);
    expect(growing.equals({ a: 1 }, { a: 2 })).toBe(false);
    testers.push((a) => (typeof a === 'number' ? true : undefined));
    expect(growing.equals({ a: 1 }, { a: 2 })).toBe(true);
  });
});

test("with a tester, a value that cannot be read equals nothing, and the tester's error is its own", () => {
  const unreadable = Object.create({}, { a: { get: raise } });
  expect(
    withTesters([() => undefined]).equals(
      expect.objectContaining({ b: undefined, a: 1 }),
      Object.assign(unreadable, { b: undefined }),
    ),
  ).toBe(false);
  expect(() => withTesters([raise]).equals(1, 2)).toThrow('no');
});

test('a matcher that overflows the stack does not match', () => {
  const endless = { asymmetricMatch: () => endless.asymmetricMatch() };
  expect(equality.equals(endless, 1)).toBe(false);
});

test('an error does not equal a look-alike that is none', () => {
  const error = new Error('a');
  const lookAlike = Object.create({ message: 'a', [Symbol.toStringTag]: 'Error' });
  expect([equality.equals(error, lookAlike), equality.equals(lookAlike, error)]).toEqual([
    false,
    false,
  ]);
});

describe('iterables', () => {
  test('that are literals differ by their fields', () => {
    const iterate = () => [1][Symbol.iterator]();
    const [one, copy, other] = [1, 1, 2].map((a) => ({ a, [Symbol.iterator]: iterate }));
    expect([equality.equals(one, copy), equality.equals(one, other)]).toEqual([true, false]);
  });

  test('that are instances want their fields in one order, as in Jest', () => {
    class Bag {
      *[Symbol.iterator]() {
        yield 1;
      }
    }
    const [one, other] = [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ].map((it) => Object.assign(new Bag(), it));
    expect(one).not.toEqual(other);
    expect(equality.equals(one, other)).toBe(false);
  });
});

// A ban behind a rule that covers it counts from the front, so a wrong proof changes a verdict.
test.each([
  [true, new Date(1), new Date(1)],
  [false, new Date(1), new Date(2)],
  [true, expect.any(Date), new Date(1)],
  [true, expect.any(Number), 1],
  [true, expect.not.stringContaining('a'), 'b'],
  [true, expect.arrayContaining([1]), [1, 2]],
  [false, expect.stringContaining('a'), expect.not.stringContaining('a')],
  [false, expect.not.stringContaining('a'), expect.stringContaining('a')],
  [true, anyValue(), expect.any(Number)],
  [false, { asymmetricMatch: () => true }, { asymmetricMatch: () => true }],
  [false, expect.not.objectContaining({ a: undefined }), {}],
  [false, same(1), Object(1)],
  [false, expect.anything(), { asymmetricMatch: () => false }],
])('%p: %p covers %p', (verdict, wide, narrow) => {
  expect(covers(wide, narrow, equality)).toBe(verdict);
});

test('the proof for two cycles ends', () => {
  const cycle = () => {
    const node = {};
    return Object.assign(node, { node });
  };
  expect(covers(cycle(), cycle(), equality)).toBe(false);
});

test('arrayContaining needs each of its members', () => {
  expect([[1], [2, 1]].map((it) => equality.equals(expect.arrayContaining([1, 2]), it))).toEqual([
    false,
    true,
  ]);
});
