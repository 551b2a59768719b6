// Generates rules. A rule is an object whose values are source text, such as `{ times: '1' }`.
// In the tables below, each `#` becomes a new number.

const RESPONSES = { '0.1.0': [{ response: '#' }] };

const ANSWERS = {
  '0.1.0': [
    { response: '#' },
    { response: 'undefined' },
    { throws: "new Error('error #')" },
    { throws: "'text #'" },
    { does: 'function (...args) { return [#, args.length, this === service]; }' },
    { callThrough: 'true' },
    { sequence: "[{ response: # }, { throws: new Error('error #') }, { response: # }]" },
    {},
  ],
  '0.2.0': [{ returnsThis: 'true' }],
};

const CALL_THROUGHS = {
  '0.1.0': [
    { callThrough: 'true' },
    { callThrough: 'true' },
    { response: "{ made: 'by rule #' }" },
    { does: "function () { if (this) this.made = 'by rule #'; }" },
    { sequence: '[{ callThrough: true }, { response: # }]' },
  ],
};

const CONSTRUCTIONS = {
  '0.1.0': CALL_THROUGHS['0.1.0'],
  '0.5.0': [{ does: "class { made = 'by class #'; }" }],
};

const RESOLUTIONS = {
  '0.1.0': [{ resolves: '#' }, { response: 'Promise.resolve(#)' }, { does: 'async () => #' }],
  '0.5.0': [{ resolves: '#', fireAndForget: 'true' }],
};

const PROMISES = {
  '0.1.0': [
    ...RESOLUTIONS['0.1.0'],
    { resolves: 'Promise.resolve(#)' },
    { resolves: '{ then: (resolve) => resolve(#) }' },
    { rejects: "new Error('error #')" },
    { yields: '[null, #]' },
    { yieldsAsync: '[null, #]' },
    { callThrough: 'true' },
    { sequence: "[{ rejects: new Error('error #') }, { resolves: # }]" },
  ],
  '0.2.0': [
    { sequence: "[{ rejects: new Error('error #') }, { resolves: #, delay: SHORT }]" },
    ...['SHORT', 'LONG', '0', 'Infinity'].map((delay) => ({ resolves: '#', delay })),
    { rejects: "new Error('error #')", delay: 'SHORT' },
    { yieldsAsync: '[null, #]', delay: 'SHORT' },
    { does: '() => #', delay: 'SHORT' },
    { does: 'async () => #', delay: 'SHORT' },
    { does: "() => { throw new Error('error #'); }", delay: 'LONG' },
  ],
  '0.5.0': RESOLUTIONS['0.5.0'],
};

/** A resolver of `/core` has no earlier implementation to call through to. */
const RESOLVER_OUTCOMES = {
  ...PROMISES,
  '0.1.0': [...RESPONSES['0.1.0'], ...PROMISES['0.1.0'].filter((it) => !it.callThrough)],
};

const COUNTS_AND_CONDITIONS = {
  '0.1.0': [
    { times: '1' },
    { times: '2' },
    { expectCalls: '1' },
    { expectCalls: '{ max: 9 }' },
    { expectCalls: '{ min: 1, max: 2 }' },
    { name: "'open'" },
    { name: "'close'" },
    { after: "'open'" },
    { matchers: '[(...args) => args.length === 1]' },
    { matchers: "[() => true, (first) => typeof first === 'string']" },
  ],
  '0.2.0': [{ until: "'close'" }, { after: "'open'", until: "'close'" }],
  '0.3.0': [{ matchers: '[function () { return this === service; }]' }],
};

const BAN = { expectCalls: '0' };

/** `expected` gives the source of an argument list, and `banEvery` says how rare bans are. */
function createRule(choices, { expected, outcomes, banEvery = 8 }) {
  const { oneIn, pick, newNumber } = choices;
  const hasArgs = !oneIn(6);
  const rule = {
    ...(hasArgs && { args: `[${expected()}]` }),
    ...(hasArgs && oneIn(6) && { ignoreExtraArgs: 'true' }),
    ...(oneIn(banEvery)
      ? BAN
      : { ...(oneIn(4) && pick(COUNTS_AND_CONDITIONS)), ...pick(outcomes) }),
  };
  return Object.fromEntries(
    Object.entries(rule).map(([key, source]) => [key, source.replaceAll('#', newNumber)]),
  );
}

const sourceOfRule = (rule) =>
  `{ ${Object.entries(rule)
    .map(([key, source]) => `${key}: ${source}`)
    .join(', ')} }`;

module.exports = {
  ANSWERS,
  CALL_THROUGHS,
  CONSTRUCTIONS,
  createRule,
  PROMISES,
  RESOLUTIONS,
  RESOLVER_OUTCOMES,
  RESPONSES,
  sourceOfRule,
};
