// A user's project on Vitest, and real runs in it.
const { readFileSync, rmSync, existsSync } = require('node:fs');
const { join } = require('node:path');
const { PATIENCE } = require('./patience');
const { createProject } = require('./project');
const { available } = require('./versions');

const VITESTS = available(['vitest-4', 'vitest-5']);
const SET_UP = 'jest-environment-resolve-with/vitest';

/** `test` adds to the config that the manual gives. */
function createVitestProject(install, files, test = {}) {
  const config = { setupFiles: [SET_UP], testTimeout: PATIENCE, hookTimeout: PATIENCE, ...test };
  // Under jsdom, Vite serves no file from above the project, where these installs are.
  const server = { fs: { strict: false } };
  const project = createProject(install, {
    'vitest.config.mjs': `export default ${JSON.stringify({ server, test: config })};`,
    ...files,
    'digest.mjs': readFileSync(require.resolve('./vitest-digest.mjs'), 'utf8'),
  });

  /** `files` has the form that a run of Jest gives. A report is an error's message and its diff. */
  function vitest(args = [], env = { NO_COLOR: '1' }) {
    const resultFile = join(project.folder, 'result.txt');
    rmSync(resultFile, { force: true });
    const reporters = ['--reporter=default', '--reporter=./digest.mjs'];
    const command = [
      '../node_modules/vitest/vitest.mjs',
      'run',
      ...(test.reporters ? [] : reporters),
      ...args,
    ];
    // Vitest 5 needs Node 22.
    const run = project.node(command, env, install === 'vitest-5' ? 22 : undefined);
    const hasResult = existsSync(resultFile);
    return { ...run, files: hasResult ? JSON.parse(readFileSync(resultFile, 'utf8')) : {} };
  }

  return { ...project, vitest };
}

module.exports = { createVitestProject, SET_UP, VITESTS };
