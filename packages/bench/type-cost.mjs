// What the compiler spends on 200 typed mocks with three rules each, beside the same in jest-when.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { sources } from './type-sources.js';

const require = createRequire(import.meta.url);

function instantiationsOf(files) {
  // It is made here, so that it finds the packages.
  const folder = mkdtempSync(join(import.meta.dirname, 'types-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const args = [require.resolve('typescript/bin/tsc'), '--extendedDiagnostics'];
    const output = execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    return Number(/Instantiations: +(\d+)/.exec(output)[1]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function measureTypes() {
  const results = Object.entries(sources).map(([name, files]) => {
    const count = instantiationsOf(files);
    return [name, { median: count, low: count, high: count }];
  });
  return {
    group: 'types',
    title: 'types',
    size: 600,
    unit: 'instantiations',
    results: Object.fromEntries(results),
  };
}
