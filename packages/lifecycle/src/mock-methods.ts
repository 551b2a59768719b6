import {
  type AnyFunction,
  draftRules,
  explainRules,
  ownValue,
  type RuleInspection,
  Site,
  verifyRules,
} from '@resolve-with/core';
import type { Mock, Mocks } from './host/mocks';
import { Declaration } from './mocks/declaration';
import { implementationOf } from './mocks/implementation-slot';
import { Installation, type MockContext } from './mocks/installation';
import type { DeclarationRegistry } from './ownership/declaration-registry';

export const METHOD_NAMES = ['resolveWith', 'verifyRules', 'explainRules', 'draftRules'] as const;

export type MethodName = (typeof METHOD_NAMES)[number];

/**
 * A resolver is a plain function that answers by rules, without being a mock. If the mock's
 * implementation is a resolver, as in `jest.fn(resolver)`, this returns that resolver.
 */
function resolverOf(mock: Mock, mocks: Mocks): RuleInspection | undefined {
  const installation = Installation.on(mock, mocks);
  const own: unknown = installation ? installation.previous : implementationOf(mock, mocks);
  const isResolver =
    typeof own === 'function' && typeof ownValue(own, 'verifyRules') === 'function';
  return isResolver ? (own as unknown as RuleInspection) : undefined;
}

/**
 * Creates the methods that we add to every mock, such as `resolveWith`. Each entry takes a mock and
 * returns the method for that mock.
 */
export function createMockMethods(
  context: MockContext,
  registry: DeclarationRegistry,
): Record<MethodName, (mock: Mock) => AnyFunction> {
  const { mocks } = context;

  function declarationsOn(mock: Mock): Declaration[] {
    const visibility = context.visibility?.();
    return Declaration.on(mock).filter(({ list }) => visibility?.sees(list) !== false);
  }

  return {
    resolveWith: (mock) =>
      function resolveWith(rules: unknown, ...rest: unknown[]) {
        const fallback = rest.length > 0 ? { response: rest[0] } : undefined;
        registry.declare(
          new Declaration(mock, { rules, fallback, site: new Site(resolveWith) }, context),
        );
        return mock;
      },

    verifyRules: (mock) => () => {
      verifyRules(declarationsOn(mock));
      resolverOf(mock, mocks)?.verifyRules();
    },

    explainRules: (mock) => () => {
      const declarations = declarationsOn(mock);
      const resolver = declarations.length === 0 && resolverOf(mock, mocks);
      if (resolver) return resolver.explainRules();
      const { set } = Installation.on(mock, mocks) ?? new Installation(mock, context);
      const dropped = declarations.filter(({ state }) => state === 'dropped');
      return explainRules(
        set.visibleRules(),
        dropped.map(({ list }) => list),
      );
    },

    draftRules: (mock) => () =>
      context.realm.Promise.resolve(draftRules(mock.mock, context.equality)),
  };
}
