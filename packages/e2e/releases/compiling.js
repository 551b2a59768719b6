// Compiles a file of generated typed programs against one install.
const { createProject } = require('../harness/project');

/** Returns the compiler's first error for each program, or `undefined` where the program compiles. */
function errorsOn(install, { name, types, header, programs }) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
    lib: ['es2022'],
    types,
  };
  const project = createProject(install, {
    'a.ts': [header, ...programs.map(({ source }) => `{ ${source} }`)].join('\n'),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const { output } = project.node([require.resolve('typescript/bin/tsc'), '--pretty', 'false']);
  const firstLine = header.split('\n').length + 1;
  const errors = programs.map(() => undefined);
  for (const error of output.split(/\n(?=\S)/).filter((it) => it.trim())) {
    const at = /^a\.ts\((\d+),/.exec(error)?.[1] - firstLine;
    // A syntax error, whose code is below 2000, stops the compiler before it checks any type.
    if (!(at >= 0) || /error TS1\d{3}:/.test(error))
      throw new Error(`The file for ${name} cannot be checked on ${install}:\n${error}`);
    errors[at] ??= error.slice(0, 400);
  }
  return errors;
}

module.exports = { errorsOn };
