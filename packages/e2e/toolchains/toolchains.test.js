// Makes a project for each row of the table in docs/setup.md, from the manual's own text.
const { exec } = require('node:child_process');
const fs = require('node:fs');
const { delimiter, dirname, join } = require('node:path');
const { env } = require('../harness/install');
const { readFile } = require('../harness/project');
const PROJECTS = require('./projects');

const [setup, guide] = ['docs/setup.md', 'docs/getting-started.md'].map(readFile);
const rows = [...setup.matchAll(/^\| \[?([\w /-]*\w).*? \| `(.*)` *\|$/gm)].map(
  ([, ...row]) => row,
);
const [installLine, typeScriptLine] = guide.match(/^npm install .*/gm);
const filesOfManual = Object.fromEntries(
  [...setup.matchAll(/^```js\n(\/\/ ([\w-]*environment\.js)[^]*?)^```/gm)].map(([, code, name]) => [
    name,
    code,
  ]),
);

/** Several toolchains need a newer Node than we do. */
const variables = {
  ...env,
  PATH: [join(process.env.E2E_HOME, 'tools/node-24/bin'), env.PATH].join(delimiter),
  ...{ FORCE_COLOR: '0', npm_config_audit: 'false', npm_config_fund: 'false' },
  ...{
    NEXT_TELEMETRY_DISABLED: '1',
    EXPO_NO_TELEMETRY: '1',
    NG_CLI_ANALYTICS: 'false',
    DO_NOT_TRACK: '1',
  },
};

function projectIn(name, files) {
  const cwd = fs.mkdtempSync(join(process.env.E2E_HOME, `${name.replace(/\W/g, '-')}-`));
  for (const [path, text] of Object.entries({ 'package.json': '{}', ...files })) {
    fs.mkdirSync(dirname(join(cwd, path)), { recursive: true });
    fs.writeFileSync(join(cwd, path), text);
  }
  return (command) =>
    new Promise((resolve) =>
      exec(command, { cwd, env: variables, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
        resolve({ hasFailed: Boolean(error), output: stdout + stderr }),
      ),
    );
}

const testsOf = ({ imports = '', own = '' }) =>
  [
    imports,
    "test('passes', () => {",
    "  const find = jest.fn().resolveWith([{ args: [1], response: 'a' }, { args: ['dead'] }]);",
    `  expect(find(1)).toBe('a'); ${own}`,
    '});',
    "test('misses', () => {",
    '  const find = jest.fn().resolveWith([{ args: [1] }]);',
    '  find(2);',
    '});',
    "test('is unmet', () => {",
    '  jest.fn().resolveWith([{ args: [1], expectCalls: 1 }]);',
    '});',
    "test('falls to a default', () => {",
    "  const find = jest.fn().resolveWith([{ args: [1], response: 'a' }], 'other');",
    "  expect(find('1')).toBe('a');",
    '});',
  ].join('\n');

async function expectToWork(name, config, project, changeText = (text) => text) {
  const file = `a.test.${project.extension ?? 'js'}`;
  const run = projectIn(name, {
    ...Object.fromEntries(
      Object.entries(filesOfManual).map(([path, text]) => [path, changeText(text)]),
    ),
    ...project.files,
    ...(project.followsTypeScriptGuide && {
      'tsconfig.json': /```json\n([^]*?)```/.exec(guide)[1],
    }),
    'jest.config.js': `module.exports = ${config};`,
    [file]: testsOf(project),
  });
  const installs = [
    project.packages && `npm install --save-dev ${project.packages}`,
    project.then,
    installLine.replace('git+file:///path/to/clone', process.env.E2E_TARBALL),
    project.followsTypeScriptGuide && typeScriptLine,
    'npm ci',
  ];
  for (const command of installs.filter(Boolean)) {
    const { hasFailed, output } = await run(command);
    if (hasFailed) throw new Error(`${command}\n${output}`);
  }
  const { output } = await run(
    'npx jest --reporters default --reporters jest-environment-resolve-with/reporter',
  );
  for (const line of [
    'Tests:       3 failed, 1 passed',
    `find has 1 rule and no default (${file}:7)`,
    '>  8 |   find(2);',
    `${file}:11 expected 1 call, but got 0`,
    `nearest: rule 0 (1) at ${file}:14`,
    `${file}:3  find('dead'), rule 1`,
  ])
    expect(output).toContain(line);
}

test('each row of the table has a project', () =>
  expect(rows.map(([name]) => name)).toEqual(Object.keys(PROJECTS)));

test.concurrent.each(rows)('%s', (name, config) => expectToWork(name, config, PROJECTS[name]));

test.concurrent('Expo 54, with the path that the manual gives for it', () => {
  const [, path] = /Expo 54 .*? have the environment at `(.*?)`/.exec(setup);
  const project = { ...PROJECTS['jest-expo'], packages: 'expo@54 babel-preset-expo@54' };
  return expectToWork('expo-54', new Map(rows).get('jest-expo'), project, (text) =>
    text.replace(/@react-native[^']*/, path),
  );
});

test.concurrent('Stryker kills a mutant by a rule', async () => {
  const run = projectIn('mutants', {
    'jest.config.js': /```js\n(\/\/ jest.config.js[^]*?)```/.exec(readFile('README.md'))[1],
    'greet.js': "exports.greet = (send) => send('hello');",
    'greet.test.js':
      "test('greets', () => require('./greet').greet(jest.fn().resolveWith([{ args: ['hello'], expectCalls: 1 }])));",
  });
  await run(`npm install --save-dev jest ${PROJECTS.Stryker.packages} ${process.env.E2E_TARBALL}`);
  const { output } = await run(
    'npx stryker run --testRunner jest --mutate greet.js --reporters clear-text',
  );
  expect(output).toMatch(/greet\.js +\| +100\.00/);
});
