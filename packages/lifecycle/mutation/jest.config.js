// Stryker runs from the root, since the lifecycle needs the other packages.
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');

// `all-tests.js` needs the snapshots of each file, under that file's title.
const snapshots = require('./test-files').flatMap(({ title, path }) => {
  const file = join(dirname(path), '__snapshots__', `${basename(path)}.snap`);
  return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('exports[`', `$&${title} `) : [];
});
mkdirSync(join(__dirname, '__snapshots__'), { recursive: true });
writeFileSync(join(__dirname, '__snapshots__/all-tests.js.snap'), snapshots.join(''));

module.exports = {
  ...require('../jest.config'),
  rootDir: join(__dirname, '..'),
  roots: ['<rootDir>/mutation'],
  testMatch: ['<rootDir>/mutation/all-tests.js'],
  testEnvironment: require.resolve('../../core/mutation/environment.js'),
  ci: true,
};
