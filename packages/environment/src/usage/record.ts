// What one test file tells the reporter, and the temporary folder through which it does so.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Place } from '@resolve-with/core';

/** It holds one folder for each reporter that is listening. Workers inherit it. */
const VARIABLE = 'JEST_RESOLVE_WITH_RECORDS';

/** Why a test may have left out a call that it would otherwise make. */
export type Doubt = 'failed' | 'skipped';

export interface RecordedRule extends Place {
  /** Its index in its list. */
  readonly position: number;
  /** `undefined` once the rule has been used. */
  readonly unused: UnusedRule | undefined;
}

export interface UnusedRule {
  /** `rule 2 "retry"` or `training` */
  readonly label: string;
  readonly mock: string | undefined;
  /** `('book', 2)` */
  readonly args: string;
  /** Its list is not written out at its line, so the same rule may be in other lists too. */
  readonly mayBeShared: boolean;
  /** About the tests of the file that could have used it. */
  readonly doubt: Doubt | undefined;
}

export interface RecordedMiss extends Place {
  readonly mock: string | undefined;
  readonly args: string;
  readonly rulesAt: Place | undefined;
  /** `undefined` for a miss outside any test, as in a `beforeAll`. */
  readonly test: string | undefined;
}

export interface FileRecord {
  readonly testFile: string;
  /** About all of its tests. */
  readonly doubt: Doubt | undefined;
  /** If so, `rules` has only those that other files declare. */
  readonly usesAllOwnRules: boolean;
  readonly rules: readonly RecordedRule[];
  /** The `args` of each rule that was used. */
  readonly usedArgs: readonly string[];
  readonly misses: readonly RecordedMiss[];
}

export function listeningFolders(): string[] {
  return process.env[VARIABLE]?.split(delimiter).filter(Boolean) ?? [];
}

function setListeningFolders(folders: readonly string[]): void {
  if (folders.length > 0) process.env[VARIABLE] = folders.join(delimiter);
  else Reflect.deleteProperty(process.env, VARIABLE);
}

export function writeRecord(folder: string, record: FileRecord): void {
  fs.writeFileSync(join(folder, `${randomUUID()}.json`), JSON.stringify(record));
}

/** One run's folder. The constructor throws if it cannot be made. */
export class RecordFolder {
  private readonly path = fs.mkdtempSync(join(tmpdir(), 'jest-resolve-with-'));

  constructor() {
    setListeningFolders([...listeningFolders(), this.path]);
    process.once('exit', this.remove);
  }

  /** `undefined` stands for a record that was cut off. */
  read(): (FileRecord | undefined)[] {
    const names = fs.existsSync(this.path) ? fs.readdirSync(this.path) : [];
    return names.map((name) => {
      try {
        return JSON.parse(fs.readFileSync(join(this.path, name), 'utf8')) as FileRecord;
      } catch {
        return undefined;
      }
    });
  }

  readonly remove = (): void => {
    process.off('exit', this.remove);
    setListeningFolders(listeningFolders().filter((it) => it !== this.path));
    // After `--bail`, a worker may still be writing.
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  };
}
