// Tells our reporter whether a test that could have used a rule was skipped, or failed before its
// end. Such a rule may be needed, although it never answered a call in this run.
import type { Circus } from '@jest/types';
import { type AnyFunction, type Caller, isLibrary, sourceOf } from '@resolve-with/core';
import { type Block, hasRunToItsEnd, type Test, testsIn } from './jest/circus';
import { type WhyUnfinished, type TestResults, worse } from '@resolve-with/lifecycle';

/**
 * Identifies the code that contains a `resolveWith` call: a `describe` block, or the source text of
 * a test's or a hook's function. With source text as the key, the tests that a loop creates from
 * the same code are treated as a single test.
 */
type EnclosingCode = Block | string;

function whyUnfinishedOf(test: Test): WhyUnfinished | undefined {
  if (hasRunToItsEnd(test)) return undefined;
  return test.status === 'done' ? 'failed' : 'skipped';
}

export class JestTestResults implements TestResults {
  /** The function of each test and hook as the user wrote it, saved before we wrap its `fn`. */
  private readonly functions = new WeakMap<Test | Circus.Hook, AnyFunction>();
  private readonly found = new Map<unknown, WhyUnfinished | undefined>();
  private running: Block | AnyFunction | undefined;
  private isConcurrent = false;

  handle(event: Circus.Event, state: Circus.State): void {
    switch (event.name) {
      case 'start_describe_definition':
      case 'finish_describe_definition':
        this.running = state.currentDescribeBlock;
        break;
      case 'run_start':
        this.running = undefined;
        this.visit(state.rootDescribeBlock, (runnable) =>
          this.functions.set(runnable, runnable.fn),
        );
        this.isConcurrent = testsIn(state.rootDescribeBlock).some((test) => test.concurrent);
        break;
      case 'hook_start':
      case 'test_fn_start':
        this.running = this.functions.get('hook' in event ? event.hook : event.test);
        break;
      case 'teardown':
        this.findUnfinishedCode(state);
        break;
      default:
    }
  }

  /**
   * Returns the block, test or hook whose own function called `resolveWith` at `caller`. If a
   * helper or a callback made the call, the result is `undefined`, because any test might run that
   * code.
   */
  enclosingCodeOf(caller: Caller): EnclosingCode | undefined {
    const below = caller
      .filesBelow()
      .find((file) => !isLibrary(file) || file.includes('jest-circus'));
    const { running } = this;
    if (caller.hasName || !below?.includes('jest-circus')) return undefined;
    if (typeof running !== 'function') return running;
    // With `test.each`, `running` is Jest's wrapper and not the user's function. We recognise that
    // case by the missing `resolveWith` in its source.
    const source = sourceOf(running);
    return source.includes('resolveWith') ? source : undefined;
  }

  whyUnfinished(enclosingCode: unknown): WhyUnfinished | undefined {
    return this.found.get(this.isConcurrent ? undefined : enclosingCode);
  }

  private findUnfinishedCode({ rootDescribeBlock, unhandledErrors }: Circus.State): void {
    const note = (key: EnclosingCode | undefined, unfinished: WhyUnfinished | undefined): void =>
      void this.found.set(key, worse(this.found.get(key), unfinished));
    // After an error outside any test, as in an `afterAll`, we cannot know which code failed to
    // run. So any rule of the file may be needed.
    const ofFile = unhandledErrors.length > 0 ? 'failed' : undefined;
    note(undefined, ofFile);
    this.visit(rootDescribeBlock, (runnable) => {
      const tests = runnable.type === 'test' ? [runnable] : testsIn(runnable.parent);
      const unfinished = tests.map(whyUnfinishedOf).reduce(worse, ofFile);
      if (!unfinished) return;
      note(sourceOf(this.functions.get(runnable)), unfinished);
      if (runnable.type !== 'test') return;
      note(undefined, unfinished);
      for (let block: Block | undefined = runnable.parent; block; block = block.parent)
        note(block, unfinished);
    });
  }

  private visit(block: Block, visitor: (runnable: Test | Circus.Hook) => unknown): void {
    block.hooks.forEach(visitor);
    for (const child of block.children) {
      if (child.type === 'test') visitor(child);
      else this.visit(child, visitor);
    }
  }
}
