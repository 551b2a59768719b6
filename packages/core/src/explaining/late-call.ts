import { safeName } from '../text/text';

/**
 * Says that a call came from code that another test started. The missing `await` is worded as a
 * guess, because a background worker that several tests share would make such calls too.
 */
export function describeLateCall(call: string, originTitle: string): string {
  return `${call} came from code that the test "${safeName(originTitle)}" started.\nThat test may lack an await.`;
}
