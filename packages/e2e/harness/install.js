// Packs the package and installs it outside the checkout, in each of the ways that users do.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { promisify } = require('node:util');

const root = join(__dirname, '../../..');
const NPM = ['npm', 'install', '--save-dev', '--prefer-offline'];
const PNPM = ['npx', '--yes', 'pnpm@10.34.10', 'add', '--save-dev', '--prefer-offline'];
const TYPESCRIPT = ['typescript@6.0', 'ts-jest@29'];

const INSTALLS = {
  git: { command: NPM, from: 'git', packages: ['jest@30'] },
  'jest-30': {
    command: NPM,
    packages: [
      ...['jest@30', 'jest-environment-jsdom@30', '@types/jest@30', ...TYPESCRIPT],
      ...['@swc/core@1', '@swc/jest@0.2', '@happy-dom/jest-environment@20'],
      ...['jest-mock-extended@4', 'jest-when@4'],
    ],
  },
  'jest-29.7': {
    command: NPM,
    packages: ['jest@29.7', 'jest-environment-jsdom@29.7', '@types/jest@29', ...TYPESCRIPT],
  },
  'jest-30.0-pnpm': {
    command: PNPM,
    packages: ['jest@30.0', 'jest-environment-jsdom@30.0', '@jest/globals@30.0', ...TYPESCRIPT],
  },
  'jest-28': { command: PNPM, packages: ['jest@28.1.3'] },
};

// `npm test` sets variables that would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
);

async function run([command, ...args], cwd) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}

/** A repository of the working tree, so that uncommitted changes are tested too. */
async function makeRepository(folder) {
  const files = await run(['git', 'ls-files', '-z', '-co', '--exclude-standard'], root);
  for (const file of files.split('\0').filter((it) => it && fs.existsSync(join(root, it)))) {
    fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
    fs.copyFileSync(join(root, file), join(folder, file));
  }
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-gpg-sign', '-m', 'Copy']]) {
    await run([...git, ...args], folder);
  }
  return `git+${pathToFileURL(folder)}`;
}

async function install(home, name, tarball) {
  const { command, from, packages } = INSTALLS[name];
  const folder = join(home, name);
  const installed = join(folder, 'node_modules/jest-environment-resolve-with');
  if (fs.existsSync(installed)) {
    await run(['tar', '-xzf', tarball, '--strip-components=1'], fs.realpathSync(installed));
    return;
  }
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const source = from === 'git' ? await makeRepository(join(home, 'repository')) : tarball;
  await run([...command, ...packages, source], folder);
}

/** With E2E_KEEP set to a folder, the installs stay there, and only our files are renewed. */
module.exports = async () => {
  const home = process.env.E2E_KEEP ?? fs.mkdtempSync(join(tmpdir(), 'resolve-with-'));
  fs.mkdirSync(home, { recursive: true });
  process.env.E2E_HOME = fs.realpathSync(home);
  const packed = await run(['npm', 'pack', '--silent', '--pack-destination', home], root);
  const tarball = join(home, packed.trim().split('\n').at(-1));
  await Promise.all(Object.keys(INSTALLS).map((name) => install(home, name, tarball)));
};
