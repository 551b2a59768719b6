import type { Condition } from '../model';
import { ARGS } from './args';
import { MATCHERS } from './matchers';
import { STATE } from './state';

/**
 * All conditions, in the order in which they are checked. `matchers` run the user's code, so they
 * are checked last, only when the other conditions hold.
 */
export const CONDITIONS: readonly Condition[] = [ARGS, STATE, MATCHERS];
