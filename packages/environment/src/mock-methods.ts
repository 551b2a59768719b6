import { type AnyFunction, explainRules, type Host, Site, verifyRules } from '@resolve-with/core';
import type { Mock } from 'jest-mock';
import { Declaration } from './declaration';
import { Installation } from './installation';
import type { MethodName } from './jest/mocker';

/** The methods that every mock gains. `adopt` gives a new declaration to its scope. */
export function createMockMethods(
  host: Host,
  adopt: (declaration: Declaration) => void,
): Record<MethodName, (mock: Mock) => AnyFunction> {
  return {
    resolveWith: (mock) =>
      function resolveWith(rules: unknown, ...rest: unknown[]) {
        const fallback = rest.length > 0 ? { response: rest[0] } : undefined;
        adopt(new Declaration(mock, { rules, fallback, site: new Site(resolveWith) }, host));
        return mock;
      },

    verifyRules: (mock) => () => verifyRules(Declaration.on(mock)),

    explainRules: (mock) => () => {
      const { set } = Installation.on(mock) ?? new Installation(mock, host);
      const dropped = Declaration.on(mock).filter((it) => it.isDropped);
      return explainRules(
        set,
        dropped.map((it) => it.list),
      );
    },
  };
}
