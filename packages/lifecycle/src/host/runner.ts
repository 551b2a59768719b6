// The interface through which this package asks Jest or Vitest for facts and settings. Events go
// the other way: the code for each runner calls the methods of `Lifecycle`.
import type { ComparisonContext, RuleContext } from '@resolve-with/core';

/** The runner's own object for a test. A retry of the test uses the same object. */
export interface Test {
  readonly name: string;
}

/** A runner's own object for a `describe` block, or for the file. */
export interface Block {
  readonly name: string;
}

/** The functions with which the runner colours text in its own failure messages. */
export type Colours = Readonly<Record<'expected' | 'received' | 'bold', (text: string) => string>>;

/** Describes a run in which modules stay loaded from one test file to the next. */
export interface KeptModules {
  /** The paths of the set-up files. Unlike other modules, they run again for each test file. */
  readonly setUpFiles: readonly string[];
}

export interface Runner {
  /** Holds the test's global object, and the way in which the runner's `expect` compares values. */
  readonly comparison: ComparisonContext;
  /** The project's root folder. Our messages show file paths relative to it. */
  readonly rootDir: string;
  /** Matches the paths of the runner's module loader, so that we can find its frames in a stack. */
  readonly loaderFile: RegExp;
  readonly diffLines: NonNullable<RuleContext['diffLines']>;
  /**
   * The name of the runner's option that resets every mock before each test: `resetMocks` on Jest.
   */
  readonly resetOption?: string;
  /** Set only if modules stay loaded between test files, as with Vitest's `isolate: false`. */
  readonly keptModules?: KeptModules | undefined;
  testFile(): string | undefined;
  colours(): Colours;
  isTimeout(error: unknown): boolean;
  /**
   * Returns the runner's function for finding the test that started the running code. Jest has such
   * a function from 30.5 on. Older versions of Jest, and Vitest, have none.
   */
  originTestFinder(): (() => Test | undefined) | undefined;
  /**
   * Vitest sends no event when a `describe` callback starts or ends. So we call this method before
   * we look up the running block. Our Vitest package then tells `Lifecycle` about the callbacks
   * that have started or ended in the meantime.
   */
  catchUp?(): void;
  /** Called each time that a call of `resolveWith` has added rules to a mock. */
  onDeclare?(): void;
}
