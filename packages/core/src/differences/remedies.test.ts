// A remedy is given only where it is true. kinds/kinds.test.ts has its whole texts.
import { instanceOf, partial, url } from '../matchers';
import { createResponseResolver } from '../public';

const NONE = 'Correct the call or the args.';

function adviceFor(expected, received) {
  try {
    return createResponseResolver({ resolverRules: [{ args: [expected] }] })(received);
  } catch (error) {
    return /\n\n(.*\n?.*)\nOr pass/.exec(error.explanation)[1];
  }
}

class Job {
  run = () => {};
  constructor(fields) {
    Object.assign(this, fields);
  }
}
class Day {
  constructor(readonly zone) {}
  toJSON() {
    return 'monday';
  }
}
const put = (body) => new Request('https://example.com', { method: 'PUT', body });
const twice = (make) => [make(), make()];

test('a RegExp that the string matches gets a remedy that works', () => {
  const [, source] = /write (.*)\.$/.exec(adviceFor(/^\/users/g, '/users/1'));
  const matcher = new Function('expect', `return ${source}`)(expect);
  expect(['/users/1', '/orders'].map((it) => matcher.asymmetricMatch(it))).toEqual([true, false]);
  expect(adviceFor(/^\/users/, '/orders')).toBe(NONE);
});

test.each([
  ['arrays of functions', ...twice(() => [() => {}]), 'Functions equal only themselves'],
  ['maps of functions', ...twice(() => new Map([[1, () => {}]])), 'Functions equal only'],
  ['a literal against an instance', { run() {} }, new Job(), 'Functions equal only themselves'],
  ['an instance against a literal', new Job(), { run() {} }, 'Functions equal only themselves'],
  ['an instance in a literal', ...twice(() => ({ job: new Job() })), 'The two Job instances'],
  ['a body in the rule only', put('a'), put(), 'This Request equals only itself'],
  ['a body in the call only', put(), put('a'), 'This Request equals only itself'],
])('%s', (_title, expected, received, advice) => {
  expect(adviceFor(expected, received)).toContain(advice);
});

test.each([
  ['a function and a field that differ', new Job({ id: 1 }), new Job({ id: 2 })],
  ['a function against a value', { run() {} }, { run: 1 }],
  ['a value against a function', { run: 1 }, { run() {} }],
  ['literals with the same JSON', { toJSON: String, id: 1 }, { toJSON: String, id: 2 }],
  ['one instance with the same JSON', new Day(1), { zone: 2 }],
  ['instances with no toJSON', new Job({ id: NaN }), new Job({ id: null })],
  ['a Request with a body against text', 'text', put('a')],
  ['a Request with a body against a matcher', expect.any(Date), put('a')],
  ['a Request against a Response with a body', new Response('a'), put()],
  ['text that is no JSON', { id: 1 }, 'id=1'],
  ['JSON of a primitive', { id: 1 }, '1'],
  ['JSON against text', 'text', '{}'],
  ['JSON against a matcher', expect.any(Object), '{}'],
  ['an extra field and a wrong one', { id: 1 }, { id: 2, more: 1 }],
  ['an extra entry of a map', { ids: new Map() }, { ids: new Map([[1, 1]]) }],
  ['an extra field of an instance', new Day(1), { zone: 1, more: 1 }],
  ['a wrong query', url('/a?page=1'), '/a?page=2'],
  ['a wrong field whose name is also below', { id: 1 }, { id: 2, data: { id: 1 } }],
  ['a field that is nowhere', partial({ id: 1 }), { data: { key: 1 } }],
  ['a field of an instance below', partial({ zone: 1 }), { day: new Day(1) }],
  ['a wrong class', instanceOf(Day), new Job()],
])('none for %s', (_title, expected, received) => {
  expect(adviceFor(expected, received)).toBe(NONE);
});
