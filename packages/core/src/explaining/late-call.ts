import { safeName } from '../text/text';

/**
 * Returns a message saying that a call came from code that another test started. The message says
 * only that the other test "may" lack an `await`, because the call could also come from a
 * background worker that several tests share on purpose.
 */
export function describeLateCall(call: string, originTitle: string): string {
  return `${call} came from code that the test "${safeName(originTitle)}" started.\nThat test may lack an await.`;
}
