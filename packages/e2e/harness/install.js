// Packs the package and installs it outside the checkout, in each of the ways that users do.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { promisify } = require('node:util');
const { available, INSTALLS, TOOLS } = require('./versions');

const root = join(__dirname, '../../..');
const COMMANDS = {
  npm: ['npm', 'install', '--save-dev', '--no-audit', '--no-fund'],
  pnpm: ['npx', '--yes', 'pnpm@10.34.10', 'add', '--save-dev'],
};
const CACHE = process.env.E2E_NEWEST ? [] : ['--prefer-offline'];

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
  const { manager, from, packages } = INSTALLS[name];
  const folder = join(home, name);
  const installed = join(folder, 'node_modules/jest-environment-resolve-with');
  if (fs.existsSync(installed)) {
    await run(['tar', '-xzf', tarball, '--strip-components=1'], fs.realpathSync(installed));
    return;
  }
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const source = from === 'git' ? await makeRepository(join(home, 'repository')) : tarball;
  await run([...COMMANDS[manager], ...CACHE, ...packages, source], folder);
}

/** conda-forge's builds of Node are preferred. npm's need no other tool, but are a third party's. */
async function installNode(folder, version) {
  const hasMicromamba = await run(['micromamba', '--version']).then(Boolean, () => false);
  if (hasMicromamba) {
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    await run([
      'micromamba',
      'create',
      '--yes',
      '--prefix',
      folder,
      ...channel,
      `nodejs=${version}`,
    ]);
    return;
  }
  const machine = `${process.platform.replace('32', '')}-${process.arch}`;
  const binary = machine === 'darwin-arm64' ? `node-bin-${machine}` : `node-${machine}`;
  await installAlone(folder, `binary@npm:${binary}@${version}`);
  fs.symlinkSync('node_modules/binary/bin', join(folder, 'bin'));
}

async function installAlone(folder, name) {
  fs.mkdirSync(folder);
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  await run([...COMMANDS.npm, ...CACHE, '--no-bin-links', name], folder);
}

/** Installs the given keys of `TOOLS`, except the ones that a kept folder already has. */
async function installTools(home, names = Object.keys(TOOLS)) {
  fs.mkdirSync(join(home, 'tools'), { recursive: true });
  for (const name of names) {
    const folder = join(home, 'tools', name);
    if (fs.existsSync(folder)) continue;
    if (name.startsWith('node-')) await installNode(folder, TOOLS[name]);
    else await installAlone(folder, `typescript@${TOOLS[name]}`);
  }
}

/** Makes the folder of the installs, and returns the path of the packed package in it. */
async function pack() {
  const home = process.env.E2E_KEEP ?? fs.mkdtempSync(join(tmpdir(), 'resolve-with-'));
  fs.mkdirSync(home, { recursive: true });
  process.env.E2E_HOME = fs.realpathSync(home);
  const packed = await run(['npm', 'pack', '--silent', '--pack-destination', home], root);
  return join(home, packed.trim().split('\n').at(-1));
}

/** With E2E_KEEP set to a folder, the installs stay there, and only our files are renewed. */
module.exports = async () => {
  const tarball = await pack();
  const home = process.env.E2E_HOME;
  const installs = available(Object.keys(INSTALLS)).map((name) => install(home, name, tarball));
  await Promise.all([...installs, installTools(home, available(Object.keys(TOOLS)))]);
};
Object.assign(module.exports, { env, installTools, pack });
