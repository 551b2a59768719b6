// `bans.test.ts` has the proofs as a user meets them. These are their limits.
import { localContext } from '../local-context';
import { instanceOf, json, partial, same, strict, template, text } from '../matchers';
import { covers } from './covers';
import { Equality } from '../comparing/equality';

class Money {
  amount = 1;
}
const nested = (depth, leaf) => (depth === 0 ? leaf : { inner: nested(depth - 1, leaf) });
const {
  any,
  anything,
  arrayContaining,
  closeTo,
  not,
  objectContaining,
  stringContaining,
  stringMatching,
} = expect;
const custom = { asymmetricMatch: () => true };

test.each([
  [true, any(Function), () => {}],
  [true, any(Object), instanceOf(Money)],
  [true, anything(), objectContaining({ id: 1 })],
  [true, any(Array), template`a`[0]],
  [true, template`a  b`[0], template`a b`[0]],
  [true, text('a  b'), text('a b')],
  [true, stringMatching(/a|b/), stringMatching(/a|b/)],
  [true, stringMatching(/^a/), stringMatching(/^ab/)],
  [true, arrayContaining([any(Number)]), [any(Number), 'a']],
  [true, not.objectContaining({ id: 1 }), not.objectContaining({ id: any(Number) })],
  [true, partial({ at: any(Date) }), { at: new Date(0), id: 1 }],
  [true, objectContaining({ list: arrayContaining([1]) }), { list: [2, 1] }],
  [true, json({ id: 1 }), '{"id":1}'],
  [true, partial({ id: null }), { id: null, other: anything() }],
  [true, same(1), 1],
  [true, strict(1), strict(1)],
  [true, new Date(0), new Date(0)],
  [true, nested(8, 1), nested(8, 1)],
  [false, nested(12, 1), nested(12, 1)],
  [false, new Date(0), new Date(1)],
  [false, anything(), objectContaining({})],
  [false, anything(), arrayContaining([])],
  [false, anything(), any(Object)],
  ...[String, Number, Boolean, BigInt, Symbol, Function].map((it) => [false, any(Object), any(it)]),
  [false, any(Object), anything()],
  [false, any(Money), { amount: 1 }],
  [false, instanceOf(Money), { amount: 1 }],
  [false, strict({ id: 1 }), { id: 1 }],
  [false, same({ id: 1 }), same({ id: 1 })],
  [false, partial({ id: strict({ a: 1 }) }), { id: { a: 1 } }],
  [false, json(custom), '1'],
  [false, custom, 1],
  [false, partial({}), any(String)],
  [false, partial({ id: undefined }), { id: undefined }],
  [false, stringMatching(/a|b/), stringMatching(/a|c/)],
  [false, stringMatching(/^a/), stringMatching(/^a/m)],
  [false, stringMatching(/a$/), stringContaining('a')],
  [false, stringContaining('ab'), stringMatching(/ab*/)],
  [false, stringContaining('a'), not.stringContaining('a')],
  [false, closeTo(1, 3), closeTo(1, 1)],
  [false, closeTo(1), closeTo(2)],
  [false, [1], { 0: 1 }],
  [false, { a: 1 }, { b: 1 }],
])('%p that %p covers %p', (verdict, wide, narrow) =>
  expect(covers(wide, narrow, new Equality(localContext))).toBe(verdict),
);
