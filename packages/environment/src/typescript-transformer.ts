// The transformer that our preset uses for TypeScript files. It passes each file to the project's
// ts-jest, or to babel-jest if the project has no ts-jest. The preset cannot make that choice
// itself, because Jest tells only a transformer which project it is working for.
import { findInProject, loadDefault, resolveFromJestConfig } from './jest/running-jest';

const METHODS = ['process', 'processAsync', 'getCacheKey', 'getCacheKeyAsync'] as const;

type Method = (
  source: string,
  path: string,
  options: { config: { rootDir: string }; instrument: boolean },
) => unknown;
type Transformer = Record<(typeof METHODS)[number], Method>;

function create(rootDir: string, settings: unknown): Transformer {
  const tsJest = findInProject('typescript', rootDir) && findInProject('ts-jest', rootDir);
  const file = tsJest ?? resolveFromJestConfig('babel-jest', rootDir);
  return (loadDefault(file) as { createTransformer: typeof createTransformer }).createTransformer(
    settings,
  );
}

export function createTransformer(settings: unknown): Transformer {
  // Jest calls `createTransformer` once for each project. So we choose between ts-jest and
  // babel-jest at the first file, and keep that transformer for the project's other files.
  let chosen: Transformer | undefined;
  const delegate =
    (name: keyof Transformer): Method =>
    (source, path, options) =>
      // This transformer does not set `canInstrument`, so Jest adds the code for coverage itself.
      // We pass `instrument: false` so that it is not added twice.
      (chosen ??= create(options.config.rootDir, settings))[name](source, path, {
        ...options,
        instrument: false,
      });
  return Object.fromEntries(METHODS.map((name) => [name, delegate(name)])) as Transformer;
}

export default { createTransformer };
