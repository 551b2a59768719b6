import type { Condition } from '../model';
import { ARGS } from './args';
import { MATCHERS } from './matchers';
import { STATE } from './state';

/** Every condition, in the order tried. `matchers` run the user's code, so they come last. */
export const CONDITIONS: readonly Condition[] = [ARGS, STATE, MATCHERS];
