// A project of 200 typed mocks, each of a function of its own, for each library.
const mocks = (train) =>
  Array.from(
    { length: 200 },
    (_, n) => `
    interface User${n} { id: string; name: string; age${n}: number }
    declare function find${n}(id: string, options: { fresh: boolean; tag${n}?: string }): Promise<User${n}>;
    declare const user${n}: User${n};
    ${train(`jest.mocked(find${n})`, `user${n}`)}`,
  ).join('\n');

const project = (source, types) => ({
  'mocks.ts': `${source}\nexport {};`,
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'node16',
      target: 'es2022',
      types,
    },
  }),
});

exports.sources = {
  resolveWith: project(
    mocks(
      (mock, user) => `${mock}.resolveWith([
      { args: ['a', { fresh: true }], resolves: ${user} },
      { args: [expect.any(String), { fresh: false }], resolves: ${user} },
      { args: ['c', { fresh: true }], rejects: new Error('no') },
    ]);`,
    ),
    ['jest', 'jest-environment-resolve-with'],
  ),
  'jest-when': project(
    `import { when } from 'jest-when';${mocks(
      (mock, user) => `when(${mock})
      .calledWith('a', { fresh: true }).mockResolvedValue(${user})
      .calledWith(expect.any(String), { fresh: false }).mockResolvedValue(${user})
      .calledWith('c', { fresh: true }).mockRejectedValue(new Error('no'));`,
    )}`,
    ['jest'],
  ),
};
