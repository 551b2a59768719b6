import { diffLinesUnified } from 'jest-diff';
import { verifyRules } from './explaining/expectations';
import { explainRules } from './explaining/overview';
import { localContext } from './local-context';
import { type MockObserver, OBSERVER } from './observer';
import { RuleSet, type RuleSetContext } from './rule-set';
import { reading, readKeys, type AllowedKeys } from './rules/bad-input';
import type { RuleTarget } from './rules/model';
import { RuleList } from './rules/rule-list';
import { RuleNames } from './rules/rule-names';
import { cwd } from './runtime/node-modules';
import { Site } from './runtime/site';
import type { RuleInspection } from './types/inspection';
import type { ResponseOf } from './types/outcomes';
import type { Rule } from './types/rule';
import type { AnyFunction, NoInference } from './types/signatures';
import { Equality } from './comparing/equality';

/** A function that takes any arguments, and answers each call according to its rules. */
type Resolver<Response> = ((...args: unknown[]) => Response) & RuleInspection;

interface ResolverConfig<Response = unknown> {
  /** The rules. A call is answered by the first rule whose conditions all hold. */
  resolverRules?: readonly Rule<(...args: unknown[]) => Response>[] | undefined;
  /** The value to return when no rule matches a call. Without this key, such a call throws. */
  defaultResponse?: Response;
}

type InferredResponse<Config> =
  | (Config extends { defaultResponse: infer Default } ? Default : never)
  | (Config extends { resolverRules: readonly (infer Given)[] } ? ResponseOf<Given> : never);

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

type Forbidding<Given, Known> = Partial<Record<Exclude<KeysOf<Given>, KeysOf<Known>>, never>>;

/**
 * Makes an unknown key in the config or in its rules a compile error. We need this type because
 * TypeScript skips its own check for excess properties when it infers `Config` from the argument.
 */
type WithoutUnknownKeys<Config> = Forbidding<Config, ResolverConfig> &
  (Config extends { resolverRules: readonly (infer Given)[] }
    ? { resolverRules: readonly (object & Forbidding<Given, Rule>)[] }
    : unknown);

const TARGET: RuleTarget = { name: () => 'The resolver', callThrough: () => undefined };

const CONFIG: AllowedKeys = {
  keys: ['resolverRules', 'defaultResponse'],
  synonyms: new Map([
    ['rules', 'resolverRules'],
    ['default', 'defaultResponse'],
  ]),
  example: 'createResponseResolver({ resolverRules: [rule], defaultResponse: value })',
};

/**
 * Makes a function that answers each call according to a list of rules. It works without a mock,
 * and outside a test runner.
 * @example
 * const priceOf = createResponseResolver({
 *   resolverRules: [{ args: ['tea'], response: 3 }],
 *   defaultResponse: 0,
 * });
 */
export function createResponseResolver<
  Config extends ResolverConfig,
  // The second type parameter is only here so that a call with one explicit type argument, such as
  // `createResponseResolver<User>(…)`, skips this overload and uses the next.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-unnecessary-type-parameters
  _Inferred,
>(config: Config & WithoutUnknownKeys<Config>): Resolver<InferredResponse<Config>>;
/**
 * Makes a function that answers according to its arguments, with responses of a given type.
 * @example
 * const findUser = createResponseResolver<User | null>({ resolverRules, defaultResponse: null });
 */
export function createResponseResolver<Response = undefined>(
  // `Response` must not be inferred here. Otherwise this overload would accept calls that are meant
  // for the first overload, which infers a more exact type.
  config: ResolverConfig<NoInference<Response>>,
): Resolver<Response>;
export function createResponseResolver(config: unknown): AnyFunction {
  const fields = reading(() => readKeys('The config', config, CONFIG));
  const context: RuleSetContext = {
    realm: globalThis,
    equality: new Equality(localContext),
    names: new RuleNames(),
    rootDir: cwd(),
    diffLines: diffLinesUnified,
    noteLeftRunning: (result) =>
      (Reflect.get(globalThis, OBSERVER) as MockObserver | undefined)?.noteLeftRunning?.(result),
  };
  const input = {
    rules: fields.resolverRules === undefined ? [] : fields.resolverRules,
    fallback: 'defaultResponse' in fields ? { response: fields.defaultResponse } : undefined,
    site: new Site(createResponseResolver),
  };
  const list = new RuleList(input, TARGET, context);
  const set = new RuleSet(TARGET, context);
  set.add(list);
  context.names.add(list);
  // `vi.fn(resolver)` copies these properties to the mock. They are configurable so that the mock's
  // own `verifyRules` and `explainRules` can replace the copies.
  return Object.defineProperties(set.implementation, {
    verifyRules: {
      configurable: true,
      value: () =>
        verifyRules([{ list, reportContext: () => ({ visibleRules: set.visibleRules() }) }]),
    },
    explainRules: { configurable: true, value: () => explainRules(set.visibleRules()) },
  });
}
