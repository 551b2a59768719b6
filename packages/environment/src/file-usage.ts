// Records which rules one test file used, and sends that record to our reporter when the file ends.
import type { Circus } from '@jest/types';
import { printBrief, withoutSpies } from '@resolve-with/core';
import { UsageRecorder, withWrappedErrors } from '@resolve-with/lifecycle';
import { JestTestResults } from './test-results';
import { thrownAround } from './jest/circus';
import { writeRecord } from './record-files';

export class FileUsage {
  private readonly testResults = new JestTestResults();
  readonly recorder = new UsageRecorder(this.testResults);

  constructor(
    private readonly prefixes: readonly string[],
    private readonly projectId: string,
    private readonly testFile: () => string | undefined,
  ) {}

  handle(event: Circus.Event, state: Circus.State): void {
    this.testResults.handle(event, state);
    if (event.name === 'teardown') withoutSpies(() => this.send(state));
  }

  /**
   * Writes the file's record for the reporter. If that fails, the report is merely less complete,
   * so we print a warning and do not fail any test.
   */
  private send(state: Circus.State): void {
    const testFile = String(this.testFile());
    try {
      this.recorder.noteThrown(withWrappedErrors(thrownAround(state.rootDescribeBlock, state)));
      const record = this.recorder.recordOf(testFile, state.unhandledErrors.length > 0);
      for (const prefix of this.prefixes) writeRecord(prefix, this.projectId, record);
    } catch (error) {
      process.stderr.write(
        `resolve-with: ${testFile} could not write its record for the reporter: ${printBrief(error)}\n` +
          '  If the temporary folder cannot be written, set TMPDIR to one that can.\n',
      );
    }
  }
}
