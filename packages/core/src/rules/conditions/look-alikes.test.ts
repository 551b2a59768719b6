import { createResponseResolver } from '../../public';

const [theme, locale, cart] = [1, 2, 3].map(() => ({ current: null }));
const of = (...rules) =>
  createResponseResolver({
    resolverRules: rules.map((rule, response) => ({ response, ...rule })),
    defaultResponse: 'none',
  });
const filler = [1, 2, 3, 4, 5].map((id) => ({ args: [{ id }] }));

test.each([
  ['as an argument', (it) => [it]],
  ['beside others', (it) => ['get', { same: true }, it]],
  ['deep inside', (it) => [{ options: [{ context: it }] }]],
])('each of several equal objects gets its own rule, %s', (_title, argsOf) => {
  for (const more of [[], filler]) {
    const f = of(...[theme, locale, cart].map((it) => ({ args: argsOf(it) })), ...more);
    expect([cart, locale, theme, { current: null }].map((it) => f(...argsOf(it)))).toEqual([
      2, 1, 0, 0,
    ]);
    expect(
      f
        .explainRules()
        .rules.map((rule) => rule.shadowedBy)
        .filter((it) => it !== undefined),
    ).toEqual([]);
  }
});

test("the rule with the most of the call's very objects answers", () => {
  const f = of(
    { args: [theme, theme] },
    { args: [theme, locale] },
    { args: [locale, locale] },
    { args: [theme, locale] },
  );
  expect([f(theme, theme), f(theme, locale), f(locale, locale), f(cart, locale)]).toEqual([
    0, 1, 2, 1,
  ]);
  expect(f.explainRules().rules[3].shadowedBy).toBe(1);
});

test.each([
  ['times', { args: [theme], times: 5 }],
  ['a matcher function', { args: [theme], matchers: [() => true] }],
  ['until', { args: [theme], until: 'never' }],
  ['an asymmetric matcher', { args: [{ current: expect.any(Object) }] }],
  ['other args', { args: [theme], ignoreExtraArgs: true }],
])('a rule with %s does not step aside', (_title, rule) => {
  expect(of(rule, { args: [locale] })(locale)).toBe(0);
});

test('nor does one for a later rule that does not hold, or that has a matcher', () => {
  expect(of({ args: [theme, 1] }, { args: [locale, 2] })(locale, 1)).toBe(0);
  expect(of({ args: [theme, 1] }, { args: [locale, expect.anything()] })(locale, 1)).toBe(0);
});

test('a look-alike does not answer for a rule that is used up, and the miss says so', () => {
  const f = createResponseResolver({
    resolverRules: [{ args: [theme] }, { args: [locale], times: 1 }],
  });
  f(locale);
  expect(() => f(locale)).toThrow(
    expect.objectContaining({
      explanation: expect.stringMatching(
        /Nearest: rule 1.*\n +used up[^]*rule 0 .*: stepped aside, since the call passes the very objects of rule 1/,
      ),
    }),
  );
});

test.each([
  ['a literal', () => ({ id: 1 })],
  ['an array', () => [false]],
  ['a date', () => new Date(0)],
  ['a literal with empty parts', () => ({ id: 1, tags: [], options: {} })],
  ['a literal with an instance', () => ({ id: 1, link: new URL('https://example.com') })],
])('%s is a value, so the first rule that equals it answers', (_title, make) => {
  const later = make();
  expect(of({ args: [make()] }, { args: [later] })(later)).toBe(0);
});

test('a copy of a value is that value too, though it shares its empty parts', () => {
  const later = { id: 1, tags: [] };
  expect(of({ args: [{ id: 1, tags: [] }] }, { args: [later] })({ ...later })).toBe(0);
});

test.each([
  ['a context that holds a value', () => ({ $$typeof: Symbol.for('react.context'), value: 1 })],
  ['an instance', () => Object.assign(new (class Pool {})(), { size: 1 })],
  ['a ref', () => ({ current: null })],
])('%s is told by its identity, inside a value too', (_title, make) => {
  const [first, second] = [make(), make()];
  expect(of({ args: [first] }, { args: [second] })(second)).toBe(1);
  const inside = (held) => ({ id: 1, held });
  expect(of({ args: [inside(first)] }, { args: [inside(second)] })(inside(second))).toBe(1);
});
