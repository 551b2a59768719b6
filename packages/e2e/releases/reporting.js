// Runs a generated project with a reporter on one install.
const { createProject } = require('../harness/project');

const COMMANDS = {
  jest: ['../node_modules/jest/bin/jest.js', '--runInBand'],
  vitest: ['../node_modules/vitest/vitest.mjs', 'run'],
};

/** Returns whether the run passed, and whether the reporter came as far as its report. */
function verdictOn(install, { runner, files, args, script }) {
  const project = createProject(install, { ...files, ...(script && { 'run.js': script }) });
  const { status, output } = project.node(script ? ['run.js'] : [...COMMANDS[runner], ...args]);
  const hasReport = /^resolve-with: (?!nothing was checked)/m.test(output);
  return `${status === 0 ? 'passed' : 'failed'} ${hasReport ? 'with' : 'without'} a report`;
}

module.exports = { verdictOn };
