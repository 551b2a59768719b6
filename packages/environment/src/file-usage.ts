// Follows one test file for the reporter, and sends its record when the file ends.
import type { Circus } from '@jest/types';
import { printBrief, withoutSpies } from '@resolve-with/core';
import { Doubts } from './doubts';
import { errorsIn, testsIn } from './jest/circus';
import { writeRecord } from './record-files';
import { UsageRecorder } from './usage/usage-recorder';

export class FileUsage {
  private readonly doubts = new Doubts();
  readonly recorder = new UsageRecorder(this.doubts);

  constructor(
    private readonly prefixes: readonly string[],
    private readonly projectId: string,
    private readonly testFile: () => string | undefined,
  ) {}

  handle(event: Circus.Event, state: Circus.State): void {
    this.doubts.handle(event, state);
    if (event.name === 'teardown') withoutSpies(() => this.send(state));
  }

  /** A record that is missing puts rules in doubt. It must not fail a test. */
  private send({ rootDescribeBlock, unhandledErrors }: Circus.State): void {
    const testFile = String(this.testFile());
    try {
      const ofTests = testsIn(rootDescribeBlock).flatMap((test): unknown[] => test.errors);
      this.recorder.noteThrown(errorsIn([...ofTests, ...(unhandledErrors as unknown[])]));
      const record = this.recorder.recordOf(testFile, unhandledErrors.length > 0);
      for (const prefix of this.prefixes) writeRecord(prefix, this.projectId, record);
    } catch (error) {
      process.stderr.write(
        `resolve-with: ${testFile} could not write its record for the reporter: ${printBrief(error)}\n` +
          '  If the temporary folder cannot be written, set TMPDIR to one that can.\n',
      );
    }
  }
}
