import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const examples = new URL('../examples/', import.meta.url);

for (const name of readdirSync(examples)) {
  console.log(`\nexamples/${name}`);
  const cwd = new URL(name, examples);
  const { status } = spawnSync('npm test --silent -- --verbose', {
    cwd,
    shell: true,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
