// Fails if a workspace package offers its siblings a name that none of them imports.
import { readFileSync } from 'node:fs';
import { sources } from './sources.mjs';

const ENTRIES = [
  ['core', 'packages/core/src/engine.ts'],
  ['core', 'packages/core/src/basics.ts'],
  ['lifecycle', 'packages/lifecycle/src/index.ts'],
];

/** The names between the braces of each import or export whose module begins with `from`. */
function namesIn(file, from) {
  const lists = readFileSync(file, 'utf8').matchAll(
    new RegExp(`\\{([^{}]*)\\} from '${from}`, 'g'),
  );
  // In `a as b`, the name that passes between the packages is `b` for an export, and `a` for an import.
  const localName = from === './' ? /\w+ as /g : / as \w+/g;
  const namesOf = (list) => list.replace(localName, '').match(/\b(?!type\b)\w+/g) ?? [];
  return [...lists].flatMap(([, list]) => namesOf(list));
}

for (const [name, entry] of ENTRIES) {
  const imported = new Set(sources.flatMap((file) => namesIn(file, `@resolve-with/${name}`)));
  for (const unused of namesIn(entry, './').filter((it) => !imported.has(it))) {
    console.error(`${entry} exports ${unused}, which no other package imports.`);
    process.exitCode = 1;
  }
}
