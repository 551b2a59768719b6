// Tells whether a test that could have used a rule was skipped, or failed before its end.
import type { Circus } from '@jest/types';
import { type AnyFunction, sourceOf } from '@resolve-with/core';
import { type Block, hasRunToItsEnd, type Test, testsIn } from '../jest/circus';
import type { Doubt } from './record';

/** A `describe`, or the source text of a test or a hook. One text can run as many, as in a loop. */
export type Surroundings = Block | string;

export function worse(one: Doubt | undefined, other: Doubt | undefined): Doubt | undefined {
  return one === 'failed' ? one : (other ?? one);
}

function doubtAbout(test: Test): Doubt | undefined {
  if (hasRunToItsEnd(test)) return undefined;
  return test.status === 'done' ? 'failed' : 'skipped';
}

export class Doubts {
  /** What the user wrote, since a test's `fn` is wrapped later on. */
  private readonly functions = new WeakMap<Test | Circus.Hook, AnyFunction>();
  private readonly found = new Map<Surroundings | undefined, Doubt | undefined>();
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
        this.judge(state);
        break;
      default:
    }
  }

  /**
   * For rules that a function without a name declares: the block, test or hook that they are
   * written in. It is `undefined` where any test of the file might use them.
   */
  surroundings(): Surroundings | undefined {
    const { running } = this;
    if (typeof running !== 'function') return running;
    const source = sourceOf(running);
    return source.includes('resolveWith') ? source : undefined;
  }

  /** Known once the file has ended. `undefined` asks about the whole file. */
  about(surroundings: Surroundings | undefined): Doubt | undefined {
    return this.found.get(this.isConcurrent ? undefined : surroundings);
  }

  private judge({ rootDescribeBlock, unhandledErrors }: Circus.State): void {
    const note = (key: Surroundings | undefined, doubt: Doubt | undefined): void =>
      void this.found.set(key, worse(this.found.get(key), doubt));
    // An error outside any test, as in an `afterAll`, may have cut any code short.
    const ofFile = unhandledErrors.length > 0 ? 'failed' : undefined;
    note(undefined, ofFile);
    this.visit(rootDescribeBlock, (runnable) => {
      const tests = runnable.type === 'test' ? [runnable] : testsIn(runnable.parent);
      const doubt = tests.map(doubtAbout).reduce(worse, ofFile);
      if (!doubt) return;
      note(sourceOf(this.functions.get(runnable)), doubt);
      if (runnable.type !== 'test') return;
      note(undefined, doubt);
      for (let block: Block | undefined = runnable.parent; block; block = block.parent)
        note(block, doubt);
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
