// Generates small programs of the kinds that people write, as data. `fixtures/releases/play.js` runs them.
const { randomFrom } = require('../harness/random');

/** What calls pass, as source. For each pair below that differs, one of these tells them apart. */
const ARGUMENTS = [
  ...["'/admin'", "'/admin/health'", "'/admin/health/db'", "'x/admin/health'", "'/shop'", '7', '8'],
  ...['({ id: 1 })', '({ id: 2 })', '({ id: 1, tag: 1 })', '({ id: 1, tag: 1, more: 1 })'],
  ...['new Job(1)', 'new Job(2)', '[1]', '[1, 2]', '[1, 2, 3]', 'true', 'null'],
];

/** What rules hold in `args`, as source. Those of `/matchers` came with 0.2.0. */
const EXPECTED = [
  ...["'/admin'", "'/admin/health'", '7', '({ id: 1 })', '({ id: 1, tag: 1 })', '[1, 2]'],
  ...['expect.anything()', 'expect.any(String)', 'expect.any(Number)', 'expect.any(Job)'],
  ...["expect.stringContaining('/admin')", "expect.stringContaining('/admin/health')"],
  ...['expect.stringMatching(/^\\/admin/)', 'expect.stringMatching(/^\\/admin$/)'],
  ...['expect.objectContaining({ id: 1 })', 'expect.objectContaining({ id: 1, tag: 1 })'],
  ...['expect.arrayContaining([1])', 'expect.arrayContaining([1, 2])'],
  ...['ours.partial({ id: 1 })', 'ours.partial({ id: 1, tag: 1 })', 'ours.anyValue()'],
  ...['ours.instanceOf(Job)', 'ours.instanceOf(Job, { job: 1 })'],
];

const FUNCTIONS = ['empty', 'implemented', 'spy'];
const CLASSES = ['fake class', 'fake class with a parent', 'shared prototype', 'spied class'];
const RESETS = ['mockClear', 'mockReset', 'resetAllMocks', 'mockReturnValue'];

function programOf(seed) {
  const random = randomFrom(seed);
  const pick = (items) => items[random(items.length)];
  const times = (count, make) => Array.from({ length: count }, make);
  // Neighbours in the table overlap, which is where the order of rules matters.
  const middle = random(EXPECTED.length);
  const expected = () => (random(3) ? EXPECTED.at(middle - random(3)) : pick(EXPECTED));
  let answers = 0;
  const rule = () => ({
    ...(random(6) > 0 && { expected: expected() }),
    ...pick([
      () => ({ response: ++answers }),
      () => ({ response: ++answers }),
      () => ({ response: ++answers, ...pick([{ times: 1 }, { expectCalls: { max: 9 } }]) }),
      () => ({ expectCalls: 0 }),
      () => ({ callThrough: true }),
      () => ({ throws: `error ${++answers}` }),
    ])(),
  });
  const declare = () => ({
    rules: times(1 + random(4), rule),
    fallback: random(3) ? [] : [++answers],
  });
  const step = () =>
    [() => ({ reset: pick(RESETS) }), declare, declare][random(12)]?.() ?? {
      call: pick(ARGUMENTS),
    };
  const subject = pick(random(4) ? FUNCTIONS : CLASSES);
  const steps = [...times(random(2), () => ({ reset: pick(RESETS) })), declare()];
  return {
    seed,
    subject,
    isClass: CLASSES.includes(subject),
    steps: [...steps, ...times(12, step)],
  };
}

module.exports = { ARGUMENTS, programOf };
