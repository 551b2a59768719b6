// Fails if source files import each other in a circle. ESLint's rule for that skips imports of types.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { sources } from './sources.mjs';

function importsOf(file) {
  const names = ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.map((it) => it.fileName);
  return names.filter((it) => it.startsWith('.')).map((it) => join(dirname(file), `${it}.ts`));
}

const checked = new Set();

function visit(file, path) {
  if (path.includes(file)) {
    console.error(`An import cycle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`);
    process.exitCode = 1;
  } else if (!checked.has(file)) {
    checked.add(file);
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
  }
}

for (const file of sources.filter((it) => it.endsWith('.ts'))) visit(file, []);
