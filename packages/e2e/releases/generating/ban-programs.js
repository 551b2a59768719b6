// Generates a program for each pair of a rule and a ban behind it. Whether the ban counts depends on
// a proof for that very pair, and random programs meet too few of the pairs.
const { featuresIn } = require('./choices');
const { sourceOfRule } = require('./rules');
const TOPICS = require('./topics');

/** The program makes every call of its topic. It uses `/core`, which is faster than a failing test. */
function programOf(topic, allowed, banned, calls) {
  const rules = [
    { args: `[${allowed}]`, response: '1' },
    { args: `[${banned}]`, expectCalls: '0' },
  ];
  const config = `{ resolverRules: [${rules.map(sourceOfRule).join(', ')}], defaultResponse: 2 }`;
  const steps = [
    { rules, fallback: 2, source: `void (mock = createResponseResolver(${config}))` },
    ...calls.map((call) => ({ call, source: `mock(${call})` })),
  ];
  return {
    file: 'bans',
    setup: 'node',
    theme: 'a ban behind one rule',
    topic,
    steps: steps.map((step) => ({ ...step, place: 'first test' })),
  };
}

const banPrograms = (version) =>
  ['PATHS', 'DATA', 'INSTANCES', 'BUILT_INS', 'TEXTS', 'REQUESTS']
    .flatMap((topic) => {
      const [expected, calls] = ['expected', 'calls'].map((it) =>
        featuresIn(TOPICS[topic][it], version),
      );
      return expected.flatMap((allowed) =>
        expected.map((banned) => programOf(topic, allowed, banned, calls)),
      );
    })
    .map((program, at) => ({ ...program, id: `pair ${at}` }));

module.exports = { banPrograms };
