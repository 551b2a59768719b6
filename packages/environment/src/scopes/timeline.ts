import type { Circus } from '@jest/types';
import {
  type Block,
  isTimeout,
  lineageOf,
  mayRunAgain,
  reportOn,
  type Test,
  testsIn,
} from '../jest/circus';
import type { Options } from '../options';
import { hintsFor } from './hints';
import { Ownership } from './ownership';
import { Scope } from './scope';
import { failuresOf, hasFailed, reportCauses, reportFailures, verifyBlock } from './verification';

/** Opens and ends scopes as jest-circus's events come. Some are not awaited, so nothing here waits. */
export class Timeline {
  private readonly file = new Scope('file');
  readonly ownership = new Ownership(this.file);
  private readonly blocks = new WeakMap<Block, Scope>();
  private readonly tests = new WeakMap<Test, Scope>();
  private readonly lastFailures = new WeakMap<Test, Error[]>();

  constructor(private readonly options: Options) {}

  handle(event: Circus.Event, state: Circus.State): void {
    const { ownership } = this;
    switch (event.name) {
      case 'start_describe_definition':
        // A `describe` inside a test is an error of Jest's, and makes no block.
        if (!state.currentlyRunningTest) this.startDefinition(state.currentDescribeBlock);
        break;
      case 'finish_describe_definition':
        if (!state.currentlyRunningTest) this.finishDefinition();
        break;
      case 'run_start':
        for (const test of testsIn(state.rootDescribeBlock)) {
          if (test.concurrent) ownership.followConcurrent(test, () => this.openConcurrent(test));
        }
        break;
      case 'run_describe_start':
        ownership.current = this.scopeOf(event.describeBlock);
        ownership.current.resume();
        break;
      case 'test_started':
        if (!event.test.concurrent) ownership.current = this.open(event.test);
        break;
      case 'hook_start':
        ownership.follow(event.hook);
        break;
      case 'hook_failure':
        if (isTimeout(event.error)) ownership.noteTimeout(ownership.current);
        break;
      case 'test_fn_start':
        if (event.test.concurrent) break;
        ownership.follow(event.test);
        ownership.current.isInBody = true;
        break;
      case 'test_fn_success':
      case 'test_fn_failure':
        this.finishBody(event.test, 'error' in event && isTimeout(event.error));
        break;
      case 'test_done':
        this.finishTest(event.test);
        break;
      case 'run_describe_finish':
        this.finishBlock(event.describeBlock, state);
        break;
      case 'teardown':
        ownership.stop();
        break;
      default:
    }
  }

  private scopeOf(block: Block): Scope {
    return this.blocks.get(block) ?? this.file;
  }

  private startDefinition(block: Block): void {
    this.ownership.current = new Scope('describe', this.ownership.current);
    this.ownership.current.isInBody = true;
    this.blocks.set(block, this.ownership.current);
  }

  private finishDefinition(): void {
    const scope = this.ownership.current;
    if (!scope.parent) return;
    scope.setAside();
    this.ownership.current = scope.parent;
  }

  private open(test: Test): Scope {
    const scope = new Scope('test', this.scopeOf(test.parent));
    this.tests.set(test, scope);
    return scope;
  }

  private openConcurrent(test: Test): Scope {
    // On Jest 29.7 and 30.0, a concurrent test starts ahead of the blocks around it.
    for (const block of lineageOf(test.parent)) this.scopeOf(block).resume();
    const scope = this.open(test);
    scope.isInBody = true;
    return scope;
  }

  private finishBody(test: Test, hasTimedOut: boolean): void {
    const scope = this.tests.get(test);
    if (!scope) return;
    scope.isInBody = false;
    if (hasTimedOut) this.ownership.noteTimeout(scope);
    for (const declaration of scope.declarations) declaration.rememberCircumstances();
  }

  private finishTest(test: Test): void {
    const scope = this.tests.get(test);
    if (!scope) return;
    if (scope.hasEnded) {
      // Jest 29 retries a concurrent test without running it again. That must not turn it green.
      reportFailures(test, this.lastFailures.get(test) ?? []);
      return;
    }
    const failedAlready = hasFailed(test);
    const failures = failedAlready ? [] : failuresOf(scope, this.options);
    reportFailures(test, failures);
    reportCauses(test, scope, failedAlready ? hintsFor(scope) : []);
    scope.end();
    if (test.concurrent) {
      this.lastFailures.set(test, failures);
      this.ownership.endConcurrent(scope);
    } else {
      this.ownership.current = this.scopeOf(test.parent);
    }
  }

  private finishBlock(block: Block, state: Circus.State): void {
    const scope = this.scopeOf(block);
    const report = scope.hasThrown ? reportOn(block, state) : '';
    state.unhandledErrors.push(...verifyBlock(block, scope, this.options, report));
    if (!block.parent) return;
    if (mayRunAgain(block, state)) scope.rewind();
    else scope.end();
    this.ownership.current = this.scopeOf(block.parent);
  }
}
