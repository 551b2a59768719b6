// `Array.fromAsync` and `AsyncDisposableStack` call the user's functions and await the results, but
// V8's promise hooks do not report those awaits. To keep `failOnUnawaited` from reporting a mock
// that was called in this way, we recognise such a call by its stack trace.
import type { Site } from '@resolve-with/core';

const WAITS_UNREPORTED = /^(?:fromAsync|disposeAsync|\[Symbol\.asyncDispose\])$/;
const MICROTASK_QUEUE = 'node:internal/process/task_queues';

/**
 * Returns whether the call at `site` seems to come from `Array.fromAsync` or from an
 * `AsyncDisposableStack`. `wasInJob` is true if the call was made during a microtask that V8's
 * promise hooks reported.
 */
export function isMadeByBuiltIn(site: Site | undefined, wasInJob: boolean): boolean {
  if (!site) return false;
  const { frames } = site;
  const isFirstCall = frames.some(
    (frame) => !frame.getFileName() && WAITS_UNREPORTED.test(frame.getFunctionName() ?? ''),
  );
  // The built-in function is on the stack only for its first call. It makes its later calls from
  // microtasks that V8 does not report, so `wasInJob` is false. That is also so for a call from a
  // timer or from I/O. We tell the two apart by the topmost stack frame in Node's own code, which
  // for a microtask is in `MICROTASK_QUEUE` or is missing.
  const files = frames.map((frame) => frame.getFileName());
  const nodeFile = files.find((file) => file?.startsWith('node:')) ?? MICROTASK_QUEUE;
  return isFirstCall || (!wasInJob && nodeFile === MICROTASK_QUEUE);
}
