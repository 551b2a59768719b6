import { safeName } from '../text/text';

/** The cause is worded as a guess, since a worker that tests share would make such calls too. */
export function describeLateCall(call: string, originTitle: string): string {
  return `${call} came from code that the test "${safeName(originTitle)}" started.\nThat test may lack an await.`;
}
