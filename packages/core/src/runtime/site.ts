// Captures a stack, and reads places in the user's code from it.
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

/** Empty for a built-in function, and for code that `eval` or `new Function` made. */
function fileOf(frame: NodeJS.CallSite): string {
  return asPath(frame.getFileName() ?? '');
}

function keyOf(frame: NodeJS.CallSite): string {
  return `${fileOf(frame)}:${frame.getPosition()}`;
}

/** Where this package is linked, its own files are outside `node_modules`. */
function isOwn(file: string): boolean {
  return file.startsWith(__dirname + path.sep);
}

function isOthers(frame: NodeJS.CallSite): boolean {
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

/** The lines of a stack. A runner applies its source maps in `prepareStackTrace`. */
function format(frames: NodeJS.CallSite[]): string[] {
  // As Node does, this asks the test's realm first. Jest 30.5 sets only the other.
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
  // A source map can name another file, whose path follows the function's name in brackets.
  const file = front.endsWith(compiled)
    ? compiled
    : asPath(front.replace(/^async |^.*? \((?=\/|\w+:)/, ''));
  return { file, line: Number(line), column: Number(column) };
}

/** The spot of compiled code that made a call, which may be a library's. */
export interface Caller {
  readonly file: string;
  /** The same for each call from that spot. */
  readonly key: string;
  /** Whether the function that it is in has a name. */
  readonly hasName: boolean;
  /** The files of the frames that led to it, nearest first. */
  filesBelow(): string[];
  /** The spot in the source. Only this needs a source map. */
  readonly place: () => Place | undefined;
}

/** A call in the user's code. To capture one is cheap and to read it is not, so it is read late. */
export class Site {
  readonly frames: NodeJS.CallSite[];
  private found: { place: Place | undefined } | undefined;

  /** Captures the caller of `entry`, which must be running. */
  constructor(entry: (...args: never[]) => unknown) {
    this.frames = capture(entry);
  }

  get caller(): Caller | undefined {
    const at = this.frames.findIndex(isOthers);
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
          .filter(isOthers)
          .map(fileOf),
      // Unlike a closure, this keeps no other frame alive.
      place: placeOf.bind(undefined, frame),
    };
  }

  /** The same text for each call that comes by the same way from the top level of a module. */
  wayFromLoader(loaderFile: RegExp): string {
    const frames = this.framesFromCaller();
    const end = frames
      .map(fileOf)
      .findIndex((file) => loaderFile.test(file) || isOwn(file) || file.startsWith('node:'));
    return frames.slice(0, Math.max(end, 1)).map(keyOf).join();
  }

  /** A `stack` for an error that points here. */
  stack(header: string): string {
    return [unlikeFrames(header), ...format(this.framesFromCaller())].join('\n');
  }

  /** The nearest frame that is not a library's. */
  place(): Place | undefined {
    const isUsers = (frame: NodeJS.CallSite): boolean =>
      isOthers(frame) && !isLibrary(fileOf(frame));
    return (this.found ??= { place: placeOf(this.frames.find(isUsers)) }).place;
  }

  /** `file:line` of that frame. */
  location(rootDir: string): string {
    const place = this.place();
    return place ? showPlace(place, rootDir) : 'unknown location';
  }

  private framesFromCaller(): NodeJS.CallSite[] {
    return this.frames.slice(Math.max(this.frames.findIndex(isOthers), 0));
  }
}

/** `file:line`, from the folder `from`. */
export function showPlace({ file, line }: Place, from: string): string {
  const shown = withoutSpies(() =>
    path.isAbsolute(file) ? path.relative(from, file).replaceAll(path.sep, '/') : file,
  );
  return escapeControls(`${shown}:${line}`);
}
