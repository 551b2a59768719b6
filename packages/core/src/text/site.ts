import { fs, path, withoutSpies, url } from './node-modules';
import { escapeControls, unlikeFrames } from './text';

const FRAME = /^\s+at /;
const PLACE = /^\s+at (?:async )?(?:[^/\\]*? \()?(.+):(\d+):(\d+)\)?$/;
const MOCK_MACHINERY = /[/\\]jest-mock[/\\]|\(eval at _createMockFunction/;
const LIBRARY = /[/\\]node_modules[/\\]|^node:/;

/** Where this package is linked, its own files are outside `node_modules`. */
export function isUsersFile(file: string): boolean {
  return !LIBRARY.test(file) && !file.startsWith(__dirname + path.sep);
}

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where a line of a stack points, if that is in the user's code. */
export function placeIn(frame: string): Place | undefined {
  const [, source, line, column] = PLACE.exec(frame) ?? [];
  if (source === undefined || !isUsersFile(source)) return undefined;
  const file = source.startsWith('file:') ? url.fileURLToPath(source) : source;
  return { file, line: Number(line), column: Number(column) };
}

/** A place in the user's code. Capturing one is cheap and reading it is not, so it is read late. */
export class Site {
  private readonly trace: { stack?: unknown } = {};

  /** Captures the caller of `entry`, which must be running. */
  constructor(entry: (...args: never[]) => unknown) {
    Error.captureStackTrace(this.trace, entry);
  }

  /** The stack's lines, from the user's call down. */
  frames(): string[] {
    const frames = withoutSpies(() => String(this.trace.stack))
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
    return withoutSpies(() => {
      const place = this.place();
      if (!place) return 'unknown location';
      const { file, line } = place;
      const shown = path.isAbsolute(file)
        ? path.relative(rootDir, file).replaceAll(path.sep, '/')
        : file;
      return escapeControls(`${shown}:${line}`);
    });
  }

  /** The source text of that line, with some before and after it. Empty if the file cannot be read. */
  source(before = 1, after = 0): string {
    return withoutSpies(() => {
      try {
        const { file = '', line = 0 } = this.place() ?? {};
        const lines = fs.readFileSync(file, 'utf8').split('\n', line + after);
        return lines.slice(Math.max(line - before - 1, 0)).join('\n');
      } catch {
        return '';
      }
    });
  }

  place(): Place | undefined {
    return this.frames().map(placeIn).find(Boolean);
  }
}
