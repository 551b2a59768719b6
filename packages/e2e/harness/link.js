// An install named `local`, made of links to this checkout and its Jest. It takes no time to make.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { dirname, join } = require('node:path');

const root = join(__dirname, '../../..');

module.exports = () => {
  process.env.E2E_HOME = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'resolve-with-')));
  delete process.env.E2E_KEEP;
  const modules = join(process.env.E2E_HOME, 'local', 'node_modules');
  fs.mkdirSync(modules, { recursive: true });
  const links = {
    jest: dirname(require.resolve('jest/package.json')),
    'jest-when': join(root, 'packages/when/node_modules/jest-when'),
    'jest-environment-resolve-with': root,
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, join(modules, name));
};
