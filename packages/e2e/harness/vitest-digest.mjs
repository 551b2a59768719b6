// A reporter for Vitest. Its JSON reporter leaves out the errors of `describe` blocks.
import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { stripVTControlCharacters as withoutColours } from 'node:util';

const reportOf = ({ name, message, diff = '' }) => withoutColours(`${name}: ${message}\n\n${diff}`);

function digest(module) {
  const withState = (state) => [...module.children.allTests(state)];
  const errors = [module, ...module.children.allSuites()].flatMap((it) => it.errors());
  return {
    passed: withState('passed').map(({ name }) => name),
    failures: Object.fromEntries(
      withState('failed').map((it) => [it.name, it.result().errors.map(reportOf)]),
    ),
    fileError: errors.map(reportOf).join('\n') || undefined,
  };
}

export default class {
  onTestRunEnd(modules) {
    const files = modules.map((it) => [relative(process.cwd(), it.moduleId), digest(it)]);
    writeFileSync('result.txt', JSON.stringify(Object.fromEntries(files)));
  }
}
