// The short run skips each test that asks for an install or a tool that only the full run has. So
// a test can name any version, and needs no mark of its own. The full run skips nothing.
const { isLeftOut } = require('./versions');

/** Ends the running test or hook, if this run lacks the install or the tool of that name. */
function skipWithout(name) {
  if (!isLeftOut(name)) return;
  const error = new Error(`Only the full run has ${name}. Set E2E_ALL=1 to run this test.`);
  throw Object.assign(error, { needsFullRun: true });
}

/** Turns a finished test of jest-circus into a skipped one, if `skipWithout` alone has failed it. */
function skipIfLeftOut(test) {
  // jest-circus keeps an error either alone, or in a pair with the stack of the test's declaration.
  const errors = test.errors.map((entry) => [entry].flat()[0]);
  if (errors.length > 0 && errors.every((error) => error?.needsFullRun))
    Object.assign(test, { errors: [], status: 'skip' });
}

module.exports = { skipIfLeftOut, skipWithout };
