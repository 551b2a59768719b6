// Finds the user's line that is calling us. A formatted stack costs a look-up in a source map for
// each frame, so this reads V8's own frames, and formats only the one that it needs.
import { isUsersFile, type Place, placeIn, withoutSpies } from '@resolve-with/core';

const FRAMES_SEARCHED = 30;

export interface Caller {
  readonly file: string;
  /** The same for each call from one spot of the compiled code. */
  readonly key: string;
  /** The spot is in a function that has no name and that no code of the user's called: no helper. */
  readonly isCalledByJest: boolean;
  /** The spot in the source. */
  place(): Place | undefined;
}

function currentFrames(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_error, frames) => frames;
  Error.stackTraceLimit = FRAMES_SEARCHED;
  try {
    Error.captureStackTrace(trace);
    return trace.stack ?? [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Jest's `prepareStackTrace` is what applies its source maps. */
function format(frame: NodeJS.CallSite): string {
  const stack = withoutSpies((): unknown => Error.prepareStackTrace(new Error(), [frame]));
  return String(stack).split('\n').at(-1) ?? '';
}

function isUsers(file: string | null | undefined): boolean {
  return Boolean(file && isUsersFile(file));
}

export function findCaller(): Caller | undefined {
  const frames = currentFrames();
  const files = frames.map((frame) => frame.getFileName());
  const at = files.findIndex(isUsers);
  const frame = frames[at];
  if (!frame) return undefined;
  const below = files.slice(at + 1).find((file) => isUsers(file) || file?.includes('jest-circus'));
  const file = String(files[at]);
  return {
    file,
    key: `${file}:${frame.getPosition()}`,
    isCalledByJest: !isUsers(below) && !frame.getFunctionName(),
    place: () => placeIn(format(frame)),
  };
}
