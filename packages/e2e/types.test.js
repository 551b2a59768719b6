// The fixtures hold lines that must compile, and lines marked @ts-expect-error that must not.
const {
  createProject,
  fixture,
  frozen,
  inFullRun,
  onlyInFullRun,
  readFile,
} = require('./harness/project');
const { SET_UP, VITESTS } = require('./harness/vitest');

const US = 'jest-environment-resolve-with';
const GLOBALS = "import { expect, jest } from '@jest/globals'; ";

const NODE16_CJS = ['node16, CommonJS', { module: 'node16' }, 'commonjs'];
const NODE16_ESM = ['node16, ES modules', { module: 'node16' }, 'module'];
const BUNDLER = ['bundler', { module: 'esnext', moduleResolution: 'bundler' }, 'module'];

test.each([
  ['jest-30', '@types/jest', ...NODE16_CJS],
  ['jest-29.7', '@types/jest', ...NODE16_ESM],
  ...inFullRun(
    ['jest-30', '@jest/globals', ...BUNDLER],
    ['jest-30', '@types/jest', ...BUNDLER],
    ['jest-30', '@jest/globals', ...NODE16_ESM],
    ['jest-29.7', '@jest/globals', ...BUNDLER],
    ['jest-30.0-pnpm', '@jest/globals', ...NODE16_CJS],
  ),
])('%s, %s, %s', (install, flavour, _title, options, type) => {
  const isGlobals = flavour === '@jest/globals';
  const { 'jest-globals.ts': onlyGlobals, 'shared.ts': shared, ...both } = frozen('types');
  const sources = Object.entries({
    ...both,
    'additions.ts': frozen('types', '0.2.0')['additions.ts'],
  }).map(([name, text]) => [name, (isGlobals ? GLOBALS : '') + text]);
  const compilerOptions = {
    ...options,
    strict: true,
    declaration: true,
    outDir: 'out',
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    target: 'es2022',
    types: isGlobals ? [US] : ['jest', US],
  };
  const project = createProject(install, {
    ...Object.fromEntries(sources),
    ...(isGlobals && { 'jest-globals.ts': onlyGlobals }),
    'shared.ts': shared,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(project.tsc()).toEqual({ status: 0, output: '' });
});

/** `head` is put in front of each file. */
function projectOf(install, names, options, head = '') {
  const all = {
    ...frozen('types'),
    ...frozen('types', '0.2.0'),
    ...frozen('types', '0.3.0'),
    ...fixture('types'),
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'node16',
    target: 'es2022',
    types: ['jest', US],
    ...options,
  };
  const files = Object.fromEntries(names.map((name) => [name, head + all[name]]));
  return createProject(install, { ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
}

test("mocks fit Jest's types as they do without us, and those of Nest take rules", () => {
  onlyInFullRun();
  const project = projectOf('jest-30', [
    'shared.ts',
    'assignable.ts',
    'stacks.ts',
    'refused.ts',
    'parameters.ts',
    'rule-keys.ts',
  ]);
  expect(project.tsc()).toEqual({ status: 0, output: '' });
});

test.each(['5.3', undefined, '7'])(
  'what compiled on the first three releases compiles on TypeScript %s',
  (version) => {
    const project = projectOf('jest-29.7', [
      'shared.ts',
      'mocks.ts',
      'entry-points.ts',
      'additions.ts',
      'refused.ts',
      'rule-keys.ts',
    ]);
    expect(project.tsc({ version })).toEqual({ status: 0, output: '' });
  },
);

const EXACT = { exactOptionalPropertyTypes: true };
/** The short run compiles these with TypeScript 7 alone, which is the fastest. */
const COMPILERS = [
  ['7', '7', {}],
  ['7, exact', '7', EXACT],
  ['5.3', '5.3', {}],
  ['5.3, exact', '5.3', EXACT],
  ...inFullRun(['6, exact', '6', EXACT], ['6', '6', {}]),
];

describe.each(COMPILERS)('TypeScript %s', (_title, version, options) => {
  // The installs of Vitest have no TypeScript 6, so the one beside Jest compiles every project.
  const compile = (project) =>
    version === '6'
      ? project.node([`${process.env.E2E_HOME}/jest-30/node_modules/typescript/bin/tsc`])
      : project.tsc({ version });

  test.each([
    ['@types/jest', '', ['jest']],
    ['@jest/globals', GLOBALS, []],
  ])('rules, overloads and matchers, with %s', (_flavour, head, types) => {
    const names = ['shared.ts', 'right-programs.ts', 'overloads.ts', 'axios.ts', 'matchers.ts'];
    const emitting = { noEmit: false, declaration: true, outDir: 'out' };
    const all = { ...options, ...emitting, types: [...types, 'node', US] };
    expect(compile(projectOf('jest-30', names, all, head))).toEqual({ status: 0, output: '' });
  });

  test.each(VITESTS)('overloads, matchers, classes and libraries, on %s', (install) => {
    const names = ['overloads.ts', 'matchers.ts', 'vitest-libraries.ts', 'vitest-no-rules.ts'];
    const all = {
      ...options,
      module: 'esnext',
      moduleResolution: 'bundler',
      types: ['node', SET_UP],
    };
    const project = projectOf(install, names, all, "import { vi as jest } from 'vitest'; ");
    expect(compile(project)).toEqual({ status: 0, output: '' });
  });
});

test.each(VITESTS)('on %s, the program without rules compiles without our types', (install) => {
  const options = { module: 'preserve', types: ['node'] };
  const project = projectOf(install, ['vitest-no-rules.ts'], options);
  expect(project.tsc({ version: '7' })).toEqual({ status: 0, output: '' });
});

describe.each(VITESTS)('on %s, with module: node16 and skipLibCheck: false', (install) => {
  const compile = (source) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: false,
      module: 'node16',
      target: 'es2022',
      types: ['node', SET_UP],
    };
    const files = { 'a.mts': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) };
    return createProject(install, files).tsc({ version: '7' });
  };

  test('the CommonJS declarations that "types" loads have no errors', () => {
    expect(compile("import 'vitest';")).toEqual({ status: 0, output: '' });
  });

  test('an import may load the declarations a second time, as an ES module', () => {
    const source = `import '${SET_UP}';
      import { type Mock, vi } from 'vitest';
      const priceOf = vi.fn((sku: string) => sku.length);
      priceOf.resolveWith([{ args: ['tea'], response: 3 }]);
      declare const returned: ReturnType<typeof priceOf.resolveWith>;
      export const mock: Mock<(sku: string) => number> = returned;
      // @ts-expect-error a result of another type
      priceOf.resolveWith([{ response: '3' }]);`;
    expect(compile(source)).toEqual({ status: 0, output: '' });
  });
});

test.each([
  ['without', ['jest']],
  ['with', ['jest', US]],
])("one kind of Jest's mocks fits the other, %s our types", (_title, types) => {
  const project = projectOf('jest-30', ['two-kinds.ts'], { types });
  expect(project.tsc({ version: '7' })).toEqual({ status: 0, output: '' });
});

test('each mistake gets one short error that names it', () => {
  const errors = projectOf('jest-30', ['wrong.ts'])
    .tsc()
    .output.trim()
    .split(/\n(?=\S)/);
  expect(errors.map((error) => Number(/\d+/.exec(error)) - 7)).toEqual([...Array(12).keys()]);
  expect(errors.filter((error) => error.length >= 800)).toEqual([]);
  expect(errors.map((error) => error.split(/\n +|TS\d+: /).at(-1)).join('\n'))
    .toMatchInlineSnapshot(`
   "Type 'number' is not assignable to type 'Expected<string> | undefined'.
   Type 'number' is not assignable to type 'string'.
   Object literal may only specify known properties, and 'sku' does not exist in type 'Promise<{ sku: string; }>'.
   Type 'number' is not assignable to type '"nothing: the function has no more parameters"'.
   Object literal may only specify known properties, and 'result' does not exist in type 'OneRule<[id: string, full?: boolean | undefined], Promise<{ sku: string; }>, never>'.
   Type '{ sku: string; }' is missing the following properties from type 'Promise<{ sku: string; }>': then, catch, finally, [Symbol.toStringTag]
   Type 'number' is not assignable to type '"nothing: the function returns no promise"'.
   Source has 0 element(s) but target requires 1.
   Type 'string' is not assignable to type 'number'.
   Type 'number' is not assignable to type 'Expected<string> | undefined'.
   Type 'string' is not assignable to type 'readonly [sku: Expected<string>] | readonly [sku?: Expected<string> | undefined] | readonly [sku?: Expected<string> | undefined, ..."nothing: the function has no more parameters"[]] | undefined'.
   Type 'string' is not assignable to type 'number'."
  `);
});

describe('an error about the list says what to write', () => {
  const sourceOf = (lines) => `import type { Rule } from '${US}';
declare function priceOf(sku: string): number;
${lines.join('\n')}`;
  const compile = (version, ...lines) => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'node16',
      types: ['jest'],
    };
    const files = { 'a.ts': sourceOf(lines), 'tsconfig.json': JSON.stringify({ compilerOptions }) };
    return createProject('jest-30', files).tsc({ version }).output.trim();
  };

  test('forgotten brackets, and a shared list without a type', () => {
    const [onOldest, ...onLater] = ['5.3', undefined, '7'].map((version) =>
      compile(
        version,
        "jest.mocked(priceOf).resolveWith({ args: ['tea'], response: 3 });",
        "const shared = [{ args: ['tea'], response: 3 }];",
        'jest.mocked(priceOf).resolveWith(shared);',
      ),
    );
    expect(onOldest).toMatchInlineSnapshot(`
     "a.ts(3,36): error TS2353: Object literal may only specify known properties, and 'args' does not exist in type 'Expects<"an array: resolveWith([rule]). Declare a shared array as Rule<typeof fn>[].", [sku: string], number, never>'.
     a.ts(5,34): error TS2345: Argument of type '{ args: string[]; response: number; }[]' is not assignable to parameter of type 'Expects<"an array: resolveWith([rule]). Declare a shared array as Rule<typeof fn>[].", [sku: string], number, never>'.
       Type '{ args: string[]; response: number; }[]' is not assignable to type 'PlainRule<[sku: string], number>[]'.
         Type '{ args: string[]; response: number; }' is not assignable to type 'PlainRule<[sku: string], number>'.
           Types of property 'args' are incompatible.
             Type 'string[]' is not assignable to type 'readonly [sku: Expected<string>]'.
               Target requires 1 element(s) but source may have fewer."
    `);
    expect(onLater).toEqual([onOldest, onOldest]);
  });

  test('with that advice, right rules compile and a wrong rule does not', () => {
    const output = compile(
      '7',
      "jest.mocked(priceOf).resolveWith([{ args: ['tea'], response: 3 }]);",
      "const shared: Rule<typeof priceOf>[] = [{ args: ['tea'], response: 3 }];",
      'jest.mocked(priceOf).resolveWith(shared);',
      "const wrong: Rule<typeof priceOf>[] = [{ args: ['tea'], response: '3' }];",
    );
    expect(output).toMatch(
      /^a\.ts\(6,\d+\): error TS2322: Type 'string' is not assignable to type 'number'\.$/,
    );
  });
});

test('200 typed mocks cost the compiler less than in jest-when', () => {
  onlyInFullRun();
  const [ours, theirs] = Object.values(require('../bench/type-sources').sources).map((files) => {
    const { status, output } = createProject('jest-30', files).tsc({
      args: ['--extendedDiagnostics'],
    });
    expect(status).toBe(0);
    return Number(/Instantiations: +(\d+)/.exec(output)[1]);
  });
  expect(ours).toBeLessThan(Math.min(theirs, 100_000));
});

test("the README's declaration file adds our types and takes none away", () => {
  const [, name, text] = /```ts\n\/\/ (\S+\.d\.ts)\n([^]*?)```/.exec(readFile('README.md'));
  const project = createProject('jest-29.7', {
    [name]: text,
    'a.ts': "jest.fn().resolveWith([{ args: [process.pid], response: Buffer.from('a') }]);",
    'tsconfig.json':
      '{ "compilerOptions": { "noEmit": true, "skipLibCheck": true, "module": "node16" } }',
  });
  expect(project.tsc({ version: '5.3' })).toEqual({ status: 0, output: '' });
});

test('the draft for a Map of mixed values compiles on a typed mock', () => {
  const source = `test('drafts', async () => {
    const read = jest.fn(() => new Map([['port', 80], ['host', 'db']]));
    read();
    const rules = await read.draftRules();
    expect(jest.fn().resolveWith(eval(rules))()).toEqual(read());
    require('fs').writeFileSync('a.ts', 'jest.fn<Map<string, number | string>, []>().resolveWith(' + rules + ');');
  });`;
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, types: ['jest', US] };
  const files = { 'a.test.js': source, 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  const project = createProject('jest-30', files, { testEnvironment: US });
  expect([project.jest().status, project.tsc()]).toEqual([0, { status: 0, output: '' }]);
});
