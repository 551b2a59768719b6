// Jest has no way from an environment to a reporter, so each record goes through a temporary file.
// The reporter takes each at once, so that a run which is killed leaves only those of its running files.
import crypto from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import type { FileRecord } from '@resolve-with/lifecycle';

/** It holds the start of a path for each reporter that is listening. Workers inherit it. */
const VARIABLE = 'JEST_RESOLVE_WITH_RECORDS';

export function listeningPrefixes(): string[] {
  return process.env[VARIABLE]?.split(delimiter).filter(Boolean) ?? [];
}

function setListeningPrefixes(prefixes: readonly string[]): void {
  if (prefixes.length > 0) process.env[VARIABLE] = prefixes.join(delimiter);
  else Reflect.deleteProperty(process.env, VARIABLE);
}

// These are read now, since a test may leave a spy on them.
const { createHash, randomUUID } = crypto;

function pathOf(prefix: string, projectId: string, testFile: string): string {
  return `${prefix}-${createHash('sha256').update(`${projectId} ${testFile}`).digest('hex')}.json`;
}

export function writeRecord(prefix: string, projectId: string, record: FileRecord): void {
  fs.writeFileSync(pathOf(prefix, projectId, record.testFile), JSON.stringify(record), {
    mode: 0o600,
  });
}

/** The records of one run. */
export class RecordFiles {
  private readonly prefix = join(tmpdir(), `jest-resolve-with-${randomUUID()}`);

  constructor() {
    setListeningPrefixes([...listeningPrefixes(), this.prefix]);
    process.once('exit', this.close);
  }

  /** `undefined` if the file wrote none, or it was cut off. */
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

  /** Removes the records that no one took, as those of a Jest that a test has started. */
  readonly close = (): void => {
    process.off('exit', this.close);
    setListeningPrefixes(listeningPrefixes().filter((it) => it !== this.prefix));
    const folder = dirname(this.prefix);
    try {
      const names = fs.readdirSync(folder).filter((it) => it.startsWith(basename(this.prefix)));
      for (const name of names) fs.rmSync(join(folder, name), { force: true });
    } catch {
      // A folder that cannot be read has taken no record either.
    }
  };
}
