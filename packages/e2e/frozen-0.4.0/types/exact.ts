// Under exactOptionalPropertyTypes, a value that may be undefined is refused.
import type { Rule } from 'jest-environment-resolve-with';
import { alice, getUser } from './shared.js';

declare const found: typeof alice | undefined;
// @ts-expect-error it may be undefined
jest.mocked(getUser).resolveWith([{ resolves: found }]);
// @ts-expect-error in a step too
jest.mocked(getUser).resolveWith([{ sequence: [{ resolves: found }] }]);
// @ts-expect-error and with extra arguments
jest.mocked(getUser).resolveWith([{ args: ['1'], ignoreExtraArgs: true, resolves: found }]);
// @ts-expect-error and in a list of its own
export const apart: Rule<typeof getUser>[] = [{ resolves: found }];
jest.mocked(getUser).resolveWith([{ resolves: alice, times: undefined, delay: undefined }]);
