// Builds the released commits from git, and makes an install of each and of the checkout.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');
const { RELEASED_COMMITS } = require('../harness/versions');
const { US } = require('./generating/setups');
const { CANDIDATE, CHECKOUT, RELEASES } = require('./plan');

const ROOT = join(__dirname, '../../..');

/** Every install links to the same copies of these packages, so only our package differs. */
const LINKED = {
  '.': [
    ...[
      'jest',
      'jest-environment-node',
      'jest-environment-jsdom',
      'jest-mock',
      'jest-diff',
      'leven',
    ],
    ...['@jest/environment', '@jest/expect-utils', '@jest/globals', '@types/node', 'vitest'],
  ],
  'examples/billing-ts': ['@types/jest'],
};

/** A commit never changes, so its build is kept for the next run. */
function build(commit) {
  const folder = join(tmpdir(), 'resolve-with-releases', commit);
  if (fs.existsSync(join(folder, 'is-built'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  const archive = execSync(`git archive ${commit}`, { cwd: ROOT, maxBuffer: 2 ** 28 });
  execSync('tar -x', { cwd: folder, input: archive });
  execSync('npm run setup', { cwd: folder, stdio: 'pipe' });
  fs.writeFileSync(join(folder, 'is-built'), '');
  return folder;
}

/** The package is copied, because a link would lead it to the Vitest and the types of its own folder. */
function install(version) {
  const product = version === CHECKOUT ? ROOT : build(RELEASED_COMMITS[version]);
  const modules = join(process.env.E2E_HOME, version, 'node_modules');
  for (const name of ['package.json', 'build', 'jest.preset.js', 'jest.preset.d.ts'])
    fs.cpSync(join(product, name), join(modules, US, name), { recursive: true });
  for (const [folder, names] of Object.entries(LINKED)) {
    for (const name of names) {
      fs.mkdirSync(dirname(join(modules, name)), { recursive: true });
      fs.symlinkSync(
        fs.realpathSync(join(ROOT, folder, 'node_modules', name)),
        join(modules, name),
      );
    }
  }
}

module.exports = () => {
  process.env.E2E_HOME = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'resolve-with-')));
  delete process.env.E2E_KEEP;
  for (const version of new Set([...RELEASES, CANDIDATE, CHECKOUT])) install(version);
};
