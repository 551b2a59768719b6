// `Array.fromAsync` and `AsyncDisposableStack` call the user's functions, and wait for the results in
// a way that V8's promise hooks do not report. Only the stack of such a call tells that they made it.
import type { Site } from '@resolve-with/core';

const WAITS_UNREPORTED = /^(?:fromAsync|disposeAsync|\[Symbol\.asyncDispose\])$/;
const MICROTASK_QUEUE = 'node:internal/process/task_queues';

/** `wasInJob` says whether V8 had reported the microtask in which the call was made. */
export function isMadeByBuiltIn(site: Site | undefined, wasInJob: boolean): boolean {
  if (!site) return false;
  const { frames } = site;
  const isFirstCall = frames.some(
    (frame) => !frame.getFileName() && WAITS_UNREPORTED.test(frame.getFunctionName() ?? ''),
  );
  // The later calls come from microtasks that V8 does not report. A call from a timer or from I/O
  // is outside any job too, but the nearest frame of Node's is then not the microtask queue.
  const files = frames.map((frame) => frame.getFileName());
  const nodeFile = files.find((file) => file?.startsWith('node:')) ?? MICROTASK_QUEUE;
  return isFirstCall || (!wasInJob && nodeFile === MICROTASK_QUEUE);
}
