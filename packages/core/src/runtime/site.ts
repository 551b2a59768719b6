// Captures stack traces, and reads from them the file and line in the user's code that made a call.
import { NodeError, path, url, withoutSpies } from './node-modules';
import { escapeControls, unlikeFrames } from '../text/text';

const MOCK_MACHINERY =
  /[/\\](?:jest-mock|@vitest[/\\]spy)[/\\]|[/\\]vitest[/\\]dist[/\\]chunks[/\\]spy\./;
const LIBRARY = /[/\\]node_modules[/\\]|^node:/;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function isLibrary(file: string): boolean {
  return LIBRARY.test(file);
}

function asPath(source: string): string {
  return source.startsWith('file:') ? withoutSpies(() => url.fileURLToPath(source)) : source;
}

/**
 * Returns the path of the frame's file. The path is empty for a built-in function, and for code
 * that `eval` or `new Function` made.
 */
function fileOf(frame: NodeJS.CallSite): string {
  return asPath(frame.getFileName() ?? '');
}

function keyOf(frame: NodeJS.CallSite): string {
  return `${fileOf(frame)}:${frame.getPosition()}`;
}

/**
 * Whether the file belongs to this package. We compare the path with our own folder instead of
 * looking for `node_modules` in it, because a linked copy of the package lies outside
 * `node_modules`.
 */
function isOwn(file: string): boolean {
  return file.startsWith(__dirname + path.sep);
}

/** Whether the frame is in a file that is neither ours nor part of the runner's mock functions. */
function isCallingCode(frame: NodeJS.CallSite): boolean {
  const file = fileOf(frame);
  return file !== '' && !isOwn(file) && !MOCK_MACHINERY.test(file);
}

function capture(entry: (...args: never[]) => unknown): NodeJS.CallSite[] {
  const trace: { stack?: unknown } = {};
  const prepare: unknown = Reflect.get(Error, 'prepareStackTrace');
  Reflect.set(Error, 'prepareStackTrace', (_error: unknown, frames: unknown) => frames);
  try {
    Error.captureStackTrace(trace, entry);
    return Array.isArray(trace.stack) ? (trace.stack as NodeJS.CallSite[]) : [];
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
}

/**
 * Turns frames into the "at …" lines of a stack trace. It calls `Error.prepareStackTrace`, because
 * that is where a runner applies its source maps.
 */
function format(frames: NodeJS.CallSite[]): string[] {
  // Like Node, we look for the hook on the test's `Error` first, and then on Node's own `Error`.
  // Jest 30.5 sets the hook only on Node's.
  const Owner = [Error, NodeError].find((it) => typeof it.prepareStackTrace === 'function');
  const stack = withoutSpies((): unknown => Owner?.prepareStackTrace(new Error(), frames));
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- V8 prints a call site as a frame
  if (typeof stack !== 'string') return frames.map((frame) => `    at ${String(frame)}`);
  return stack.split('\n').filter((line) => /^\s+at /.test(line));
}

function placeOf(frame: NodeJS.CallSite | undefined): Place | undefined {
  const [, front, line, column] =
    /^\s+at (.*):(\d+):(\d+)\)?$/.exec(frame ? (format([frame])[0] ?? '') : '') ?? [];
  if (!frame || front === undefined) return undefined;
  const compiled = fileOf(frame);
  // A source map can replace the compiled file with another file. We then read that file's path
  // from the formatted line, which looks like `at name (/path/file.ts:1:2)`.
  const file = front.endsWith(compiled)
    ? compiled
    : asPath(front.replace(/^async |^.*? \((?=\/|\w+:)/, ''));
  return { file, line: Number(line), column: Number(column) };
}

/** The position in compiled code from which a call was made. It may be inside a library. */
export interface Caller {
  readonly file: string;
  /** Identifies the position: all calls that are made from there have the same key. */
  readonly key: string;
  /** Whether the function that made the call has a name. */
  readonly hasName: boolean;
  /** Returns the files of the calls that led to this call, starting with the most recent call. */
  filesBelow(): string[];
  /**
   * Returns the position in the original source. Unlike the other members of `Caller`, this
   * function has to read a source map, which is slow.
   */
  readonly place: () => Place | undefined;
}

/**
 * The stack trace of a call that the user's code made. Capturing the frames is cheap, but turning
 * them into files and lines is slow, so that is put off until someone asks.
 */
export class Site {
  readonly frames: NodeJS.CallSite[];
  private found: { place: Place | undefined } | undefined;

  /** Captures the frames that led to the function `entry`, which must be running now. */
  constructor(entry: (...args: never[]) => unknown) {
    this.frames = capture(entry);
  }

  get caller(): Caller | undefined {
    const at = this.frames.findIndex(isCallingCode);
    const frame = this.frames[at];
    if (!frame) return undefined;
    const file = fileOf(frame);
    return {
      file,
      key: keyOf(frame),
      hasName: Boolean(frame.getFunctionName()),
      filesBelow: () =>
        this.frames
          .slice(at + 1)
          .filter(isCallingCode)
          .map(fileOf),
      // We use `bind` because a closure would keep all the other frames in memory.
      place: placeOf.bind(undefined, frame),
    };
  }

  /**
   * Returns a key for the chain of calls that led here from the top level of a module. The key
   * stays the same when the module is loaded again. `loaderFile` matches the files of the runner's
   * module loader, where the chain ends.
   */
  wayFromLoader(loaderFile: RegExp): string {
    const frames = this.framesFromCaller();
    const end = frames
      .map(fileOf)
      .findIndex((file) => loaderFile.test(file) || isOwn(file) || file.startsWith('node:'));
    return frames.slice(0, Math.max(end, 1)).map(keyOf).join();
  }

  /** Returns text for an error's `stack`: the header, followed by the frames of this call. */
  stack(header: string): string {
    return [unlikeFrames(header), ...format(this.framesFromCaller())].join('\n');
  }

  /** Returns the position of the nearest frame that is in the user's own code, not in a library. */
  place(): Place | undefined {
    const isUsers = (frame: NodeJS.CallSite): boolean =>
      isCallingCode(frame) && !isLibrary(fileOf(frame));
    return (this.found ??= { place: placeOf(this.frames.find(isUsers)) }).place;
  }

  /** Returns the result of `place()` as `file:line`, with the file relative to `rootDir`. */
  location(rootDir: string): string {
    const place = this.place();
    return place ? showPlace(place, rootDir) : 'unknown location';
  }

  private framesFromCaller(): NodeJS.CallSite[] {
    return this.frames.slice(Math.max(this.frames.findIndex(isCallingCode), 0));
  }
}

/** Formats a place as `file:line`, with the file relative to the folder `from`. */
export function showPlace({ file, line }: Place, from: string): string {
  const shown = withoutSpies(() =>
    path.isAbsolute(file) ? path.relative(from, file).replaceAll(path.sep, '/') : file,
  );
  return escapeControls(`${shown}:${line}`);
}
