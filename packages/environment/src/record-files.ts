// Jest gives an environment no way to send data to a reporter. So each test file writes its record
// of used rules to a temporary file. The reporter reads and deletes that file as soon as the test
// file ends, so that a run which is killed leaves few files behind.
import crypto from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import type { FileRecord } from '@resolve-with/lifecycle';

/**
 * The environment variable through which reporters ask for records. It holds one path prefix for
 * each active reporter, and Jest's worker processes inherit it.
 */
const VARIABLE = 'JEST_RESOLVE_WITH_RECORDS';

export function listeningPrefixes(): string[] {
  return process.env[VARIABLE]?.split(delimiter).filter(Boolean) ?? [];
}

function setListeningPrefixes(prefixes: readonly string[]): void {
  if (prefixes.length > 0) process.env[VARIABLE] = prefixes.join(delimiter);
  else Reflect.deleteProperty(process.env, VARIABLE);
}

// We take these functions now, because a test may later leave a spy on the `crypto` module.
const { createHash, randomUUID } = crypto;

function pathOf(prefix: string, projectId: string, testFile: string): string {
  return `${prefix}-${createHash('sha256').update(`${projectId} ${testFile}`).digest('hex')}.json`;
}

export function writeRecord(prefix: string, projectId: string, record: FileRecord): void {
  fs.writeFileSync(pathOf(prefix, projectId, record.testFile), JSON.stringify(record), {
    mode: 0o600,
  });
}

/** The reporter's side: asks the test files of one run for their records, and reads them. */
export class RecordFiles {
  private readonly prefix = join(tmpdir(), `jest-resolve-with-${randomUUID()}`);

  constructor() {
    setListeningPrefixes([...listeningPrefixes(), this.prefix]);
    process.once('exit', this.close);
  }

  /** Reads and deletes a test file's record. Returns `undefined` if it is missing or incomplete. */
  take(projectId: string, testFile: string): FileRecord | undefined {
    const path = pathOf(this.prefix, projectId, testFile);
    try {
      const text = fs.readFileSync(path, 'utf8');
      fs.unlinkSync(path);
      return JSON.parse(text) as FileRecord;
    } catch {
      return undefined;
    }
  }

  /**
   * Stops asking test files for their records of used rules, and deletes the record files that were
   * never read. Such files appear when a test starts a second Jest, which inherits our environment
   * variable and so writes records too.
   */
  readonly close = (): void => {
    process.off('exit', this.close);
    setListeningPrefixes(listeningPrefixes().filter((it) => it !== this.prefix));
    const folder = dirname(this.prefix);
    try {
      const names = fs.readdirSync(folder).filter((it) => it.startsWith(basename(this.prefix)));
      for (const name of names) fs.rmSync(join(folder, name), { force: true });
    } catch {
      // If the temporary folder cannot be read, we assume that it holds no records to delete.
    }
  };
}
