import { expect, vi } from 'vitest';
import type { Rule } from 'jest-environment-resolve-with/vitest';
import type { ViteUserConfig } from 'vitest/config';

type Find = (id: string) => Promise<number>;
declare const service: { find: Find; Client: new (url: string) => { url: string } };

const rules: Rule<Find>[] = [{ args: ['a'], resolves: 1 }];
const find = vi.fn<Find>().resolveWith(rules, Promise.resolve(0));
find.resolveWith([{ args: [expect.any(String)], rejects: new Error() }]).verifyRules();
export const draft: Promise<string> = find.draftRules();
vi.mocked(service.find).resolveWith([{ matchers: [(id) => id.startsWith('x')], resolves: 1 }]);
vi.spyOn(service, 'find').resolveWith([{ args: ['a'], resolves: 1 }, { callThrough: true }]);
vi.spyOn(service, 'Client').resolveWith([{ args: ['test'], response: { url: 'test' } }]);
vi.fn().resolveWith([{ args: [1, 2], response: 'anything' }]);
export const config: ViteUserConfig = {
  test: { provide: { resolveWith: { failOnUnused: true } } },
};

// @ts-expect-error -- the id is a string
find.resolveWith([{ args: [1], resolves: 1 }]);
// @ts-expect-error -- the result is a number
vi.mocked(service.find).resolveWith([{ args: ['a'], resolves: 'one' }]);
// @ts-expect-error -- no such key
vi.spyOn(service, 'find').resolveWith([{ args: ['a'], returns: 1 }]);
// @ts-expect-error -- no such option
export const wrong: ViteUserConfig = { test: { provide: { resolveWith: { strict: true } } } };
