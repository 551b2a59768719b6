// Generates right programs in TypeScript. Each crosses a function, a rule for that function, a way to
// declare the rule and a way to use it, and is one line long.
const { createChoices } = require('./choices');
const { US } = require('./setups');

/** The types that the functions below refer to, and the helpers that the declarations call. */
const DECLARATIONS = `
interface User { id: string; role: 'admin' | 'guest'; tags?: string[] }
declare const alice: User;
declare class Job { id: number }
declare function readRows<Row>(file: string): Row[];
declare function counted<Fn extends (...args: any[]) => any>(rule: Rule<Fn>): Rule<Fn>;
declare function identity<Value>(value: Value): Value;`;

/** For each function type: the source of conditions and of outcomes that are right for it. */
const FUNCTIONS = [
  {
    type: '(id: string, fresh?: boolean) => Promise<User>',
    conditions: {
      '0.1.0': [
        ...["args: ['1']", "args: ['1', true]", 'args: [expect.any(String)]'],
        ...["args: ['1'], ignoreExtraArgs: true", "matchers: [(id) => id.startsWith('1')]"],
      ],
      '0.2.0': ["args: [url('/a'), anyValue()]", 'args: [json({ id: 1 })]'],
      '0.3.0': ["args: [text('SELECT 1')]"],
      '0.5.0': [
        'args: [satisfying((id) => id.length > 1)]',
        "args: [url('/a', { query: { page: '4' } })]",
      ],
    },
    outcomes: {
      '0.1.0': [
        ...['resolves: alice', "resolves: { id: '1', role: 'admin' }", 'rejects: new Error()'],
        ...['response: Promise.resolve(alice)', 'callThrough: true'],
        'does: async (id) => ({ ...alice, id })',
        'sequence: [{ rejects: new Error() }, { resolves: alice }]',
      ],
      '0.2.0': ['resolves: alice, delay: 5', 'does: async () => alice, delay: 5'],
      '0.5.0': ['resolves: alice, fireAndForget: true'],
    },
  },
  {
    type: '(user: User, job: Job) => number',
    conditions: {
      '0.1.0': [
        'args: [alice, new Job()]',
        "args: [{ id: expect.any(String), role: 'guest' }, expect.anything()]",
      ],
      '0.2.0': [
        "args: [partial({ role: 'admin' }), instanceOf(Job)]",
        'args: [same(alice), strict(new Job())]',
      ],
    },
    outcomes: [
      'response: 1',
      'throws: new Error()',
      'does: (user, job) => user.id.length + job.id',
    ],
  },
  {
    type: '(path: string, done: (error: Error | null, text?: string) => void) => void',
    conditions: ["args: ['a', expect.any(Function)]", "args: ['a'], ignoreExtraArgs: true"],
    outcomes: {
      '0.1.0': ["yields: [null, 'text']", 'yieldsAsync: [new Error()]'],
      '0.2.0': ["yieldsAsync: [null, 'text'], delay: 5"],
    },
  },
  {
    type: '(strings: TemplateStringsArray, ...values: unknown[]) => Promise<User[] | undefined>',
    conditions: {
      '0.1.0': ['args: [expect.anything(), 1]'],
      '0.3.0': ['args: template`SELECT ${1}`'],
    },
    outcomes: ['resolves: [alice]', 'resolves: []', 'resolves: undefined'],
  },
  {
    type: "{ (key: 'port'): number; (key: string, fallback: string): string }",
    conditions: ["args: ['port']"],
    outcomes: ['response: 80', 'throws: new Error()'],
  },
  {
    type: '<Value>(key: string, fallback?: Value) => Promise<Value>',
    conditions: ["args: ['a']", "args: ['a', 1]"],
    outcomes: ['resolves: 1', 'rejects: new Error()'],
  },
  {
    type: '(...args: any[]) => any',
    conditions: ['args: [1, alice]', 'matchers: [(first) => first > 1]'],
    outcomes: {
      '0.1.0': ['response: alice', 'resolves: 1', 'does: (first) => first'],
      '0.2.0': ['returnsThis: true'],
    },
  },
];

const COUNTS_AND_NAMES = {
  '0.1.0': ['times: 1', 'expectCalls: 1', 'expectCalls: { min: 1 }', "name: 'a'", "after: 'a'"],
  '0.2.0': ["until: 'b'"],
};

/** For example, `resolves: alice, delay: 5` becomes `rule.resolves = alice; rule.delay = 5;`. */
const asAssignments = (outcome) =>
  outcome
    .split(/, (?=delay|fireAndForget)/)
    .map((it) => `rule.${it.replace(':', ' =')};`)
    .join(' ');

/** Each returns statements, and then an expression for a list of rules. `Fn` is the function's type. */
const WAYS_TO_DECLARE = {
  literal: (when, then) => ['', `[{ ${when}, ${then} }]`],
  'literal, beside a ban': (when, then) => ['', `[{ ${when}, ${then} }, { expectCalls: 0 }]`],
  'annotated constant': (when, then) => [`const rule: Rule<Fn> = { ${when}, ${then} };`, '[rule]'],
  'annotated list': (when, then) => [`const list: Rule<Fn>[] = [{ ${when}, ${then} }];`, 'list'],
  'readonly list': (when, then) => [
    `const list: readonly Rule<Fn>[] = [{ ${when}, ${then} }];`,
    'list',
  ],
  'bare constant': (when, then) => [`const list = [{ ${when}, ${then} }];`, 'list'],
  'as const': (when, then) => [`const list = [{ ${when}, ${then} }] as const;`, 'list'],
  satisfies: (when, then) => [`const rule = { ${when}, ${then} } satisfies Rule<Fn>;`, '[rule]'],
  'list that satisfies': (when, then) => [
    `const list = [{ ${when}, ${then} }] satisfies Rule<Fn>[];`,
    'list',
  ],
  'spread of conditions': (when, then) => [
    `const base: Rule<Fn> = { ${when} };`,
    `[{ ...base, ${then} }]`,
  ],
  'spread of an outcome': (when, then) => [
    `const base: Rule<Fn> = { ${then} };`,
    `[{ ...base, ${when} }]`,
  ],
  'spread of a part': (when, then) => [
    `const base: Partial<Rule<Fn>> = { ${when} };`,
    `[{ ...base, ${then} }]`,
  ],
  'spread of a list': (when, then) => [
    `const list: Rule<Fn>[] = [{ ${when}, ${then} }];`,
    `[...list, { ${then} }]`,
  ],
  '.map': (when, then) => ['', `[1, 2].map(() => ({ ${when}, ${then} }))`],
  'annotated .map': (when, then) => ['', `[1, 2].map((): Rule<Fn> => ({ ${when}, ${then} }))`],
  '.map over rules': (when, then) => [
    `const list: Rule<Fn>[] = [{ ${when} }];`,
    `list.map((it) => ({ ...it, ${then} }))`,
  ],
  'generic helper': (when, then) => ['', `[counted<Fn>({ ${when}, ${then} })]`],
  'generic identity': (when, then) => ['', `identity([{ ${when}, ${then} }])`],
  'generic reader': () => ['', "readRows('rules.json')"],
  'outcome given later': (when, then) => [
    `const rule: Rule<Fn> = { ${when} }; ${asAssignments(then)}`,
    '[rule]',
  ],
  'outcome read back': (when, then) => [
    `const rule: Rule<Fn> = { ${when}, ${then} }; const outcome = rule.${/\w+/.exec(then)};`,
    `[{ ${when}, ${/\w+/.exec(then)}: outcome }]`,
  ],
  'response used': (when, then) => [
    `const rule: Rule<Fn> = { ${when}, ${then} }; ${then.startsWith('response') ? 'rule.response.valueOf();' : ''}`,
    '[rule]',
  ],
};

const USES = {
  mocked: (list) => `jest.mocked(real).resolveWith(${list});`,
  'mock of a function': (list) => `jest.fn(real).resolveWith(${list});`,
  spy: (list) => `jest.spyOn({ real }, 'real').resolveWith(${list});`,
  'mocked object': (list) => `jest.mocked({ real }).real.resolveWith(${list});`,
  'untyped mock': (list) => `jest.fn().resolveWith(${list});`,
  'with a default': (list) => `jest.mocked(real).resolveWith(${list}, result);`,
  chained: (list) => `jest.mocked(real).resolveWith(${list}).mockName('a').verifyRules();`,
  inspected: (list) =>
    `const seen: number = jest.mocked(real).resolveWith(${list}).explainRules().unmatchedCount;`,
  stored: (list) => `const stored: readonly Rule<Fn>[] = ${list};`,
  resolver: (list) =>
    `const inspection: RuleInspection = createResponseResolver({ resolverRules: ${list} });`,
};

/** Programs that use the other exported types. They are the same in every sample. */
const FIXED_ON_JEST = [
  "const training: WhenMockWithMatchers<number, [string]> = when(jest.fn((id: string) => 1)).calledWith('a');",
  "const args: ArgumentOrMatcher<[string]> = ['a']; when(jest.fn((id: string) => 1)).calledWith(...args);",
  'const all: AllArgsMatcher<[string]> = when.allArgs((args: [string]) => args.length > 0);',
  'class Custom extends Environment { own = 1 } const Wrapped = withResolveWith(Custom);',
  'class Custom extends JsdomEnvironment { own = 1 }',
];

const SUBCLASSES_OF_THE_REPORTER = {
  '0.3.0': [
    'config',
    'results',
    'error',
    'shouldFail',
    'records',
    'files',
    'options',
    'vitest',
  ].map((field) => `class Custom extends Reporter { ${field} = 1 }`),
};

const MATCHERS = {
  '0.2.0': ['anyValue', 'instanceOf', 'json', 'partial', 'same', 'strict', 'url'],
  '0.3.0': ['template', 'text'],
  '0.5.0': ['satisfying'],
};

const ON_JEST = {
  '0.1.0': [
    `import Environment, { type Rule, withResolveWith } from '${US}';`,
    `import JsdomEnvironment from '${US}/jsdom';`,
    `import { type AllArgsMatcher, type ArgumentOrMatcher, when, type WhenMockWithMatchers } from '${US}/when';`,
  ],
  '0.3.0': [`import Reporter from '${US}/reporter';`],
};

/** Where `jest` and `expect` come from. `types` is the compiler's option of that name. */
const FLAVOURS = {
  '0.1.0': [
    { name: '@types/jest', types: ['jest'], imports: ON_JEST, fixed: FIXED_ON_JEST },
    {
      name: '@jest/globals',
      types: [],
      imports: { '0.0.0': ["import { expect, jest } from '@jest/globals';"], ...ON_JEST },
      fixed: FIXED_ON_JEST,
    },
  ],
  '0.4.0': [
    {
      name: 'vitest',
      types: [],
      imports: [
        "import { expect, vi as jest } from 'vitest';",
        `import type { Rule } from '${US}/vitest';`,
        `import Reporter from '${US}/vitest-reporter';`,
      ],
      fixed: [],
    },
  ],
};

function programOf(seed, version) {
  const { pick, oneIn } = createChoices(seed, version);
  // Consecutive seeds go through every pair of a way to declare and a way to use.
  const [ways, uses] = [WAYS_TO_DECLARE, USES].map(Object.keys);
  const way = ways[seed % ways.length];
  const use = uses[Math.floor(seed / ways.length) % uses.length];
  const { type, conditions, outcomes } = pick(FUNCTIONS);
  const when = pick(conditions) + (oneIn(3) ? `, ${pick(COUNTS_AND_NAMES)}` : '');
  const then = pick(outcomes);
  const [statements, list] = WAYS_TO_DECLARE[way](when, then);
  const start = `type Fn = ${type}; const real = {} as Fn; const result = {} as ReturnType<Fn>;`;
  return { way, use, type, when, then, source: `${start} ${statements} ${USES[use](list)}` };
}

/** One file for each flavour: its `header`, and its `programs`, which use only what `version` has. */
function typedFilesOf(version, { firstSeed, count }) {
  const { among } = createChoices(1, version);
  const matchers = among(MATCHERS);
  return among(FLAVOURS).map(({ name, types, imports, fixed }, at) => ({
    name,
    types,
    header: [
      ...among(imports),
      `import { createResponseResolver, type RuleInspection } from '${US}/core';`,
      matchers.length > 0 ? `import { ${matchers.join(', ')} } from '${US}/matchers';` : '',
      DECLARATIONS,
    ].join('\n'),
    programs: [
      ...[...fixed, ...among(SUBCLASSES_OF_THE_REPORTER)].map((source) => ({ source })),
      ...Array.from({ length: count }, (_, index) =>
        programOf(firstSeed + at * count + index, version),
      ),
    ],
  }));
}

const PAIRS = Object.keys(WAYS_TO_DECLARE).length * Object.keys(USES).length;

module.exports = { PAIRS, typedFilesOf };
