import { equals, iterableEquality } from '@jest/expect-utils';
import { Setting } from './comparing/setting';

/** For the entry points that are loaded by the user's code, and so share its realm. */
export const ownSetting: Setting = new Setting(globalThis, () => ({ equals, iterableEquality }));
