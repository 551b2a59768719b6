import { safeName } from '../text/text';

/** A worker that one test starts and others share looks the same, so the cause is worded as a guess. */
export function describeLateCall(call: string, starter: string): string {
  return `${call} came from code that the test "${safeName(starter)}" started.\nThat test may lack an await.`;
}
