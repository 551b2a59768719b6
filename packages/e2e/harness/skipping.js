// The short run skips each test that asks for an install or a tool that only the full run has. So
// a test can name any version, and needs no mark of its own. The full run skips nothing.
const { IS_FULL_RUN, isLeftOut } = require('./versions');

/** Ends the running test or hook, unless this is the full run. A slow test calls this first. */
function onlyInFullRun(need = 'This test') {
  if (IS_FULL_RUN) return;
  const error = new Error(`${need} is left out of the short run. Set E2E_ALL=1.`);
  throw Object.assign(error, { needsFullRun: true });
}

/** Ends the running test or hook, if this run lacks the install or the tool of that name. */
function skipWithout(name) {
  if (isLeftOut(name)) onlyInFullRun(name);
}

/** Turns a finished test of jest-circus into a skipped one, if `onlyInFullRun` alone has failed it. */
function skipIfLeftOut(test) {
  // jest-circus keeps an error either alone, or in a pair with the stack of the test's declaration.
  const errors = test.errors.map((entry) => [entry].flat()[0]);
  if (errors.length > 0 && errors.every((error) => error?.needsFullRun))
    Object.assign(test, { errors: [], status: 'skip' });
}

module.exports = { onlyInFullRun, skipIfLeftOut, skipWithout };
