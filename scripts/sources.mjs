import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The packages' source files, without their tests, as sorted paths from the root. */
export const sources = readdirSync(`${root}packages`)
  .map((name) => `packages/${name}/src`)
  .filter((folder) => existsSync(root + folder))
  .flatMap((folder) =>
    readdirSync(root + folder, { recursive: true }).map((it) => `${folder}/${it}`),
  )
  .filter((file) => /(?<!\.test)\.(?:ts|mjs)$/.test(file))
  .sort();
