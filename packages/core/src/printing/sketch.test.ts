import { instanceOf, partial } from '../matchers';
import { sketch, sketchCall } from './sketch';

class Money {
  amount = 5;
}
const range = (length) => Array.from({ length }, (_, n) => n);

test.each(
  [
    ['tea', "'tea'"],
    [[], '[]'],
    [{}, '{}'],
    [{ id: 1, tags: ['a'], [Symbol()]: 2 }, "{ id: 1, tags: [ 'a' ] }"],
    [Object.create(null), '{}'],
    [new Money(), 'Money { amount: 5 }'],
    [
      { a: { b: { c: { d: 1 }, e: [1], f: new Set([1]) } } },
      '{ a: { b: { c: {…}, e: […], f: Set {…} } } }',
    ],
    [range(8), '[ 0, 1, 2, 3, 4, 5, 6, 7 ]'],
    [range(9), '[ 0, 1, 2, 3, 4, 5, 6, 7, … ]'],
    [range(1_001), '[…]'],
    [new Map([['a', 1]]), "Map { 'a', 1 }"],
    [new Set(range(9)), 'Set {…}'],
    [new URL('https://example.com/a'), "URL { 'https://example.com/a' }"],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [/a+/g, '/a+/'],
    [new RangeError('too far'), '[RangeError: too far]'],
    [[function find() {}, () => {}], '[ [Function find], [Function (anonymous)] ]'],
    [[expect.anything(), expect.any(Money)], '[ Anything, Any<Money> ]'],
    [expect.not.objectContaining({ id: 1 }), 'not.ObjectContaining({ id: 1 })'],
    [[partial({ id: 1 }), instanceOf(Money, {})], '[ partial({ id: 1 }), instanceOf(Money, {}) ]'],
  ].map(([value, text]) => [text, value]),
)('%s', (text, value) => expect(sketch(value)).toBe(text));

test('no getter or trap runs, and long text is cut', () => {
  const get = jest.fn();
  const args = [
    Object.defineProperty({}, 'id', { get, enumerable: true }),
    new Proxy({}, { get, ownKeys: get }),
  ];
  expect(sketchCall(args)).toBe('({ id: [Getter] }, [Proxy])');
  expect(get).not.toHaveBeenCalled();
  expect(sketch(['x'.repeat(90), 'y'.repeat(90)])).toHaveLength(100);
});
