// What the lifecycle needs from a test runner. What happens in the run, the runner tells `Lifecycle`.
import type { ComparisonContext, RuleContext } from '@resolve-with/core';

/** A runner's own object for a test. It is the same for each attempt. */
export interface Test {
  readonly name: string;
}

/** A runner's own object for a `describe` block, or for the file. */
export interface Block {
  readonly name: string;
}

/** The runner's own colours. */
export type Colours = Readonly<Record<'expected' | 'received' | 'bold', (text: string) => string>>;

export interface KeptModules {
  /** The paths of the modules that run again for each test file all the same. */
  readonly setUpFiles: readonly string[];
}

export interface Runner {
  /** The test's globals, and how its `expect` compares. */
  readonly comparison: ComparisonContext;
  /** File names in messages are relative to this. */
  readonly rootDir: string;
  /** Matches the path of a file of the runner's module loader. */
  readonly loaderFile: RegExp;
  readonly diffLines: NonNullable<RuleContext['diffLines']>;
  /** The option that resets every mock before each test, such as `'resetMocks'`. */
  readonly resetOption?: string;
  /** For a runner that keeps the modules loaded from one test file to the next. */
  readonly keptModules?: KeptModules | undefined;
  testFile(): string | undefined;
  colours(): Colours;
  isTimeout(error: unknown): boolean;
  /** A function that gives the test which started the running code, if the runner has one. */
  originTestFinder(): (() => Test | undefined) | undefined;
  /** For a runner that has no event for a `describe` body: called before we ask which scope is running. */
  catchUp?(): void;
  onDeclare?(): void;
}
