// A preset is not told which project it is for, but a transformer is. So this one hands TypeScript
// to the ts-jest of each project, or to babel-jest if the project has none.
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
  // Jest makes a transformer for each project.
  let chosen: Transformer | undefined;
  const delegate =
    (name: keyof Transformer): Method =>
    (source, path, options) =>
      // Jest instruments the result itself, since this transformer does not say that it can.
      (chosen ??= create(options.config.rootDir, settings))[name](source, path, {
        ...options,
        instrument: false,
      });
  return Object.fromEntries(METHODS.map((name) => [name, delegate(name)])) as Transformer;
}

export default { createTransformer };
