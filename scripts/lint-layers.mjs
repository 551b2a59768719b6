// An ESLint rule: imports point one way, between folders and between files, type imports included.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** A file imports from its own folder and from those before it. `.` is the top of `src`. */
const LAYERS = {
  core: ['text', 'values', 'rules', 'selecting', 'explaining', 'types', '.'],
  environment: ['jest', 'scopes', '.'],
  when: ['.'],
};

function placeOf(file) {
  const [, name, , ...path] = relative(resolve(import.meta.dirname, '..'), file).split(sep);
  const folder = path.length > 1 ? path[0] : '.';
  return { name, folder, rank: LAYERS[name]?.indexOf(folder) ?? -1 };
}

const targetOf = (file, source) => `${resolve(dirname(file), source)}.ts`;

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => targetOf(file, fileName));
}

function leadsTo(start, goal) {
  const reached = new Set([start]);
  for (const file of reached) if (file !== goal) importsOf(file).forEach((it) => reached.add(it));
  return reached.has(goal);
}

function faultOf(file, source) {
  const from = placeOf(file);
  if (source.startsWith('@resolve-with/')) {
    const isAllowed = from.name !== 'core' && source === '@resolve-with/core';
    return isAllowed ? undefined : `${from.name} may not import ${source}.`;
  }
  if (!source.startsWith('.')) return undefined;
  const target = targetOf(file, source);
  const to = placeOf(target);
  if (to.name !== from.name) return 'Import another package by its name.';
  if (from.rank < 0 || to.rank < 0) return 'Give the folder its place in scripts/lint-layers.mjs.';
  if (to.rank > from.rank) return `${from.folder}/ may not import from ${to.folder}/.`;
  return leadsTo(target, file) ? `${source} leads back to this file.` : undefined;
}

export default {
  create(context) {
    function check({ source }) {
      const message = source && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType':
        check,
    };
  },
};
