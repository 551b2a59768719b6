// Generates suites for the reporter: rules in tests, hooks, blocks, helpers, timers,
// factories, spreads and shared lists.
// Each rule answers with its own number, and each call's answer is written to a log.
const { randomFrom } = require('./random');

const PRELUDE = [
  "const { when } = require('jest-environment-resolve-with/when');",
  'const { f, g, call, declared, SHARED, rulesFor, stub } = require("./helpers");',
];

/** Each file is a list of lines. A line is text, or has rules and a function that writes them. */
function generateSuite(seed, fileCount) {
  const random = randomFrom(seed);
  const times = (count, make) => Array.from({ length: Number(count) }, make).flat();
  let ids = 0;
  const rules = () => times(1 + random(3), () => ({ id: ++ids, arg: random(6) }));
  const written = (list, note) =>
    list.map((it) => `{ args: [${it.arg}], response: ${note(it.id)} }`).join(', ');
  const declared = (id) => `declared(${id})`;
  const list = (write, note = declared) => ({
    rules: rules(),
    write: (kept) => write(written(kept, note)),
  });
  const shared = list((text) => `exports.SHARED = [${text}];`, String);
  const factory = list((text) => `exports.rulesFor = () => [${text}];`);
  const spread = () => {
    const own = list((text) => `f.resolveWith([${text}, ...SHARED]);`);
    return { rules: [...own.rules, ...shared.rules], write: () => own.write(own.rules) };
  };
  const training = (method) => ({
    rules: [{ id: ++ids, arg: random(6) }],
    write: ([it]) => (it ? `when(g).calledWith(${it.arg}).${method}(${declared(it.id)});` : ''),
  });
  const declarations = [
    () => list((text) => `f.resolveWith([${text}]);`),
    () => list((text) => `f.resolveWith([${text}]);`),
    () => ({ rules: shared.rules, write: () => 'f.resolveWith(SHARED);' }),
    () => ({ rules: factory.rules, write: () => 'f.resolveWith(rulesFor());' }),
    spread,
    () => 'stub();',
    () => 'setUp();',
    () => training(random(2) ? 'mockReturnValue' : 'mockReturnValueOnce'),
  ];
  const declare = () => declarations[random(declarations.length)]();
  const calls = () => times(random(3), () => `call(${random(3) ? 'f' : 'g'}, ${random(6)});`);
  let tests = 0;
  const test = () => {
    const [title, isRepeated] = [`t${++tests}`, random(4) === 0];
    const byTimer = () => [
      'await new Promise((done) => setTimeout(() => {',
      declare(),
      'done(); }));',
    ];
    const body = [
      ...times(random(2), random(3) ? declare : byTimer),
      ...times(random(4) === 0, () => 'await later();'),
      ...calls(),
    ];
    return isRepeated
      ? [{ title, loop: true }, ...body, 'call(f, n);', '});']
      : [{ title }, ...body, '});'];
  };
  const hook = () => [`${random(2) ? 'beforeEach' : 'beforeAll'}(() => {`, declare(), '});'];
  const block = (depth) => [
    ...times(random(2), declare),
    ...times(random(2), hook),
    ...times(1 + random(2), test),
    ...times(depth < 2 ? random(3) : 0, () => [
      "describe('d', () => {",
      ...block(depth + 1),
      '});',
    ]),
  ];

  const files = times(fileCount, (_, at) => [
    [
      `${at}.test.js`,
      [
        ...PRELUDE,
        list((text) => `const setUp = () => f.resolveWith([${text}]);`),
        'const later = () => new Promise((done) => setTimeout(() => {',
        list((text) => `f.resolveWith([${text}]);`),
        'done(); }));',
        ...block(0),
      ],
    ],
  ]);
  const helpers = [
    'const [f, g] = ([exports.f, exports.g] = [jest.fn(), jest.fn()]);',
    'f.resolveWith([], 0);',
    'exports.call = (mock, arg) => require("fs").appendFileSync("answers.log",',
    '  `${expect.getState().currentTestName} ${arg} ${mock(arg + (globalThis.SHIFT ?? 0)) ?? 0}\\n`);',
    'const declared = (exports.declared = (id) => (require("fs").appendFileSync("declared.log", `${id} `), id));',
    shared,
    factory,
    list((text) => `exports.stub = () => f.resolveWith([${text}]);`),
  ];
  return Object.fromEntries([...files, ['helpers.js', helpers]]);
}

/** `troubleOf` gives a test's title 'skip', 'fail' or nothing. */
function writeSuite(suite, { deleted = new Set(), troubleOf = () => undefined } = {}) {
  const write = (line) => {
    if (typeof line === 'string') return line;
    if (line.write) return line.write(line.rules.filter(({ id }) => !deleted.has(id)));
    const start = (title, suffix = '') => {
      const trouble = troubleOf(title);
      const isThis = line.loop ? 'n === 2' : 'true';
      const test = trouble === 'skip' ? `(${isThis} ? test.skip : test)` : 'test';
      const fail = trouble === 'fail' ? `if (${isThis}) throw new Error('no');` : '';
      return `;${test}('${title}'${suffix}, async () => { ${fail}`;
    };
    return line.loop
      ? `for (const n of [1, 2]) ${start(line.title, " + '.' + n").slice(1)}`
      : start(line.title);
  };
  const texts = Object.entries(suite).map(([name, lines]) => [name, lines.map(write).join('\n')]);
  return Object.fromEntries(texts);
}

/** The numbers of the rules in the reporter's first list, or with `'both'`, in either. */
function listedIn(output, suite, lists) {
  const entries = output.matchAll(/^ {2}( *)(\S+):(\d+) {2}.*, (?:rule (\d+)|training.*)$/gm);
  return [...entries]
    .filter(([, indent]) => lists === 'both' || !indent)
    .map(([, , file, line, position]) => suite[file][line - 1].rules[position ?? 0].id);
}

module.exports = { generateSuite, listedIn, writeSuite };
