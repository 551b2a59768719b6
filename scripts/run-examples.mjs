import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const examples = new URL('../examples/', import.meta.url);

/** Runs a script of an example, and returns whether it passed. */
function passes(name, script) {
  const listTests = name === 'on-vitest' ? '--reporter=verbose' : '--verbose';
  const options = { cwd: new URL(name, examples), shell: true, stdio: 'inherit' };
  return spawnSync(`npm run ${script} --silent -- ${listTests}`, options).status === 0;
}

// The examples in stacks/ need heavy installs, so only the tests run them.
for (const name of readdirSync(examples).filter((it) => it !== 'stacks')) {
  console.log(`\nexamples/${name}`);
  if (!passes(name, 'test')) process.exitCode = 1;
}

console.log('\nexamples/planted-bugs again, with rules. These three tests are meant to fail.');
if (passes('planted-bugs', 'test:rules')) process.exitCode = 1;
else console.log('\nThose three failures are the planted bugs, which plain mocks let through.');
