// The fixtures hold lines that must compile, and lines marked @ts-expect-error that must not.
const { createProject, fixture, frozen, inFullRun, readFile } = require('./harness/project');

const US = 'jest-environment-resolve-with';
const GLOBALS = "import { expect, jest } from '@jest/globals'; ";

const NODE16_CJS = ['node16, CommonJS', { module: 'node16' }, 'commonjs'];
const NODE16_ESM = ['node16, ES modules', { module: 'node16' }, 'module'];
const BUNDLER = ['bundler', { module: 'esnext', moduleResolution: 'bundler' }, 'module'];

test.each([
  ['jest-30', '@types/jest', ...NODE16_CJS],
  ['jest-30', '@jest/globals', ...BUNDLER],
  ['jest-29.7', '@types/jest', ...NODE16_ESM],
  ...inFullRun(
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

function projectOf(install, names, options) {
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
  const files = Object.fromEntries(names.map((name) => [name, all[name]]));
  return createProject(install, { ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
}

test("mocks fit Jest's types as they do without us, and those of Nest take rules", () => {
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
  'what compiled on any release compiles on TypeScript %s',
  (version) => {
    const project = projectOf('jest-29.7', [
      ...['shared.ts', 'mocks.ts', 'entry-points.ts', 'additions.ts', 'refused.ts', 'rule-keys.ts'],
      'right-programs.ts',
    ]);
    expect(project.tsc({ version })).toEqual({ status: 0, output: '' });
  },
);

test('exactOptionalPropertyTypes refuses a value that may be undefined', () => {
  const options = { exactOptionalPropertyTypes: true };
  expect(projectOf('jest-30', ['shared.ts', 'exact.ts'], options).tsc()).toEqual({
    status: 0,
    output: '',
  });
});

test('each mistake gets one short error that names it', () => {
  const errors = projectOf('jest-30', ['wrong.ts'])
    .tsc()
    .output.trim()
    .split(/\n(?=\S)/);
  expect(errors.map((error) => Number(/\d+/.exec(error)) - 7)).toEqual([...Array(13).keys()]);
  expect(errors.filter((error) => error.length >= 800)).toEqual([]);
  expect(errors.map((error) => error.split(/\n +|TS\d+: /).at(-1)).join('\n'))
    .toMatchInlineSnapshot(`
   "Type 'number' is not assignable to type 'Expected<string> | undefined'.
   Type 'number' is not assignable to type 'string'.
   Object literal may only specify known properties, and 'sku' does not exist in type 'Promise<{ sku: string; }>'.
   Source has 3 element(s) but target allows only 2.
   Object literal may only specify known properties, and 'result' does not exist in type 'OneRule<[id: string, full?: boolean | undefined], Promise<{ sku: string; }>>'.
   Type 'Error' is not assignable to type 'undefined'.
   Type '{ sku: string; }' is missing the following properties from type 'Promise<{ sku: string; }>': then, catch, finally, [Symbol.toStringTag]
   Type 'number' is not assignable to type '"nothing: the function returns no promise"'.
   Source has 0 element(s) but target requires 1.
   Type 'number' is not assignable to type 'undefined'.
   Type 'string' is not assignable to type 'number'.
   Type 'number' is not assignable to type 'Expected<string> | undefined'.
   Type 'number' is not assignable to type 'undefined'."
  `);
});

test('200 typed mocks cost the compiler less than in jest-when', () => {
  const [ours, theirs] = Object.values(require('../bench/type-sources').sources).map((files) => {
    const { status, output } = createProject('jest-30', files).tsc({
      args: ['--extendedDiagnostics'],
    });
    expect(status).toBe(0);
    return Number(/Instantiations: +(\d+)/.exec(output)[1]);
  });
  expect(ours).toBeLessThan(Math.min(theirs, 101_000));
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
