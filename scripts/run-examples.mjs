import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const examples = new URL('../examples/', import.meta.url);

// Those in stacks/ need heavy installs, so only the tests run them.
for (const name of readdirSync(examples).filter((it) => it !== 'stacks')) {
  console.log(`\nexamples/${name}`);
  const cwd = new URL(name, examples);
  const listTests = name === 'on-vitest' ? '--reporter=verbose' : '--verbose';
  const { status } = spawnSync(`npm test --silent -- ${listTests}`, {
    cwd,
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
