// `e2e/matching.test.js` has these matchers on both runners. These are their finer points.
import { anyValue, partial, same, satisfying, url } from '../matchers';
import { createResponseResolver } from '../public';

describe('satisfying', () => {
  test('works in expect, and gives the predicate one argument', () => {
    const predicate = jest.fn((total) => total > 100);
    expect({ total: 101 }).toEqual({ total: satisfying(predicate) });
    expect(predicate.mock.calls[0]).toEqual([101]);
    expect(5).not.toEqual(satisfying(predicate));
  });

  test('refuses a promise even if the argument has a getter that throws', () => {
    const given = Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('') });
    const matcher = satisfying(() => Promise.reject(new Error('unhandled')));
    expect(() => matcher.asymmetricMatch(given)).toThrow('returned a promise');
  });

  test("a resolver's ban with an async predicate fails verifyRules", () => {
    const resolverRules = [{ args: [satisfying(async () => false)], expectCalls: 0 }];
    const pay = createResponseResolver({ resolverRules });
    expect(() => pay(1)).toThrow(TypeError);
    expect(() => pay.verifyRules()).toThrow('expected no calls');
  });
});

test.each([
  [{ page: '4' }, '/items?page=4', true],
  [{ page: '4' }, '/items?page=4&order=new', false],
  [{ page: '4' }, '/other?page=4', false],
  [{}, '/items', true],
  [{}, '/items?old=1', false],
  [undefined, '/items?old=1', true],
  [anyValue(), 'https://example.com/items?a=b', true],
  [partial({ q: 'a b' }), new URL('https://example.com/items?q=a+b&c='), true],
  [partial({ page: expect.anything() }), '/items', false],
  [{ tag: ['b', 'a'] }, '/items?tag=a&tag=b', true],
  [partial({ tag: ['b', 'a'] }), '/items?tag=a&tag=b&page=1', true],
  [{ tag: ['a'] }, '/items?tag=a', true],
  [{ tag: ['a', 'b'] }, '/items?tag=a&tag=a', false],
  [{ tag: 'a' }, '/items?tag=a&tag=b', false],
  [{ tag: expect.arrayContaining(['b']) }, '/items?tag=a&tag=b', true],
  [{ page: satisfying((page) => Number(page) > 3) }, '/items?page=4', true],
])('the query %p, in place of the one in the text, on %s: %p', (query, given, holds) => {
  expect(url('/items?old=1', { query }).asymmetricMatch(given)).toBe(holds);
});

test('partial reads a real member before an entry, but not a method', () => {
  const given = new URLSearchParams('size=10&sort=name');
  const wanted = [{ size: 2 }, { size: '10' }, { sort: 'name' }, { get: same(given.get) }];
  expect(wanted.map((it) => partial(it).asymmetricMatch(given))).toEqual([true, false, true, true]);
});

test("partial reads a Request's headers, and no entries of a Map", () => {
  const request = new Request('https://example.com', { headers: { a: '1', b: '2' } });
  expect(request).toEqual(partial({ headers: { A: '1' } }));
  expect(new Map([['a', '1']])).not.toEqual(partial({ a: '1' }));
});

test.each([
  [() => satisfying(), 'satisfying takes one argument, but got 0'],
  [() => satisfying(5), "satisfying's argument must be a function, but is 5"],
  [() => satisfying(class User {}), 'For a class, write instanceOf(Class)'],
  [() => url('/a', { page: '4' }), "has the unknown key 'page'. The keys are query."],
  [() => url('/a', { params: {} }), "Did you mean 'query'?"],
  [() => url('/a', 'page=4'), "url's second argument must be a plain object"],
  [() => url('/a', { query: 'page=4' }), "url's query must be a plain object or a matcher"],
  [() => url('/a', { query: { page: 4 } }), "The value of 'page' in url's query must be a string"],
  [() => url('/a', { query: partial({ id: [1] }) }), "write page: '4' and not page: 4"],
])('%s is refused', (make, message) => {
  expect(make).toThrow(TypeError);
  expect(make).toThrow(message);
});
