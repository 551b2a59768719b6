// Fails if a workspace package offers its siblings a name that none of them imports.
import { readFileSync } from 'node:fs';
import { sources } from './sources.mjs';

const ENTRIES = {
  core: 'packages/core/src/engine.ts',
  lifecycle: 'packages/lifecycle/src/index.ts',
};

/** The names between the braces of each import or export whose module begins with `from`. */
function namesIn(file, from) {
  const lists = readFileSync(file, 'utf8').matchAll(
    new RegExp(`\\{([^{}]*)\\} from '${from}`, 'g'),
  );
  return [...lists].flatMap(([, list]) => list.match(/\b(?!type\b)\w+/g) ?? []);
}

for (const [name, entry] of Object.entries(ENTRIES)) {
  const imported = new Set(sources.flatMap((file) => namesIn(file, `@resolve-with/${name}`)));
  for (const unused of namesIn(entry, './').filter((it) => !imported.has(it))) {
    console.error(`${entry} exports ${unused}, which no other package imports.`);
    process.exitCode = 1;
  }
}
