import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeControls, unlikeFrames } from './explaining/text';
import type { AnyFunction } from './types';

const FRAME = /^\s+at /;
const FILE_AND_LINE = /^\s+at (?:async )?(?:[^/\\]*? \()?(.+):(\d+):\d+\)?$/;
const MOCK_MACHINERY = /[/\\]jest-mock[/\\]|\(eval at _createMockFunction/;
const LIBRARY = /[/\\]node_modules[/\\]|^node:/;

/** A place in the user's code. Capturing one is cheap and reading it is not, so it is read late. */
export class Site {
  private readonly trace: { stack?: unknown } = {};

  /** Captures the caller of `entry`, which must be running. */
  constructor(entry: AnyFunction) {
    Error.captureStackTrace(this.trace, entry);
  }

  /** The stack's lines, from the user's call down. */
  frames(): string[] {
    const frames = String(this.trace.stack)
      .split('\n')
      .filter((line) => FRAME.test(line));
    const first = frames.findIndex((frame) => !MOCK_MACHINERY.test(frame));
    return frames.slice(Math.max(first, 0));
  }

  /** A `stack` for an error that points here. */
  stack(header: string): string {
    return [unlikeFrames(header), ...this.frames()].join('\n');
  }

  /** `file:line` of the nearest frame that is not a library's. */
  location(rootDir: string): string {
    for (const frame of this.frames()) {
      const [, source, line] = FILE_AND_LINE.exec(frame) ?? [];
      if (source === undefined || LIBRARY.test(source)) continue;
      const file = source.startsWith('file:') ? fileURLToPath(source) : source;
      const shown = isAbsolute(file) ? relative(rootDir, file).replaceAll(sep, '/') : file;
      return escapeControls(`${shown}:${String(line)}`);
    }
    return 'unknown location';
  }
}
