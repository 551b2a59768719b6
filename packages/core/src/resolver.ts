import { equals, iterableEquality } from '@jest/expect-utils';
import { diffLinesUnified } from 'jest-diff';
import { verifyRules } from './explaining/expectations';
import { explainRules } from './explaining/overview';
import type { Host, Subject } from './host';
import { createEquality } from './matching/equality';
import { RuleSet } from './rule-set';
import { BadInput, readKeys } from './rules/bad-input';
import { RuleList } from './rules/rule-list';
import { RuleNames } from './rules/rule-names';
import { Site } from './site';
import type { AnyFunction, Rule, RuleInspection } from './types';
import type { Fields } from './values';

/** A function that answers by its rules. It takes any arguments. */
type Resolver<Response> = ((...args: unknown[]) => Response) & RuleInspection;

interface ResolverConfig<Response = unknown> {
  /** The first rule whose conditions all hold answers. */
  resolverRules?: readonly Rule<(...args: unknown[]) => Response>[] | undefined;
  /** Returned when no rule answers. Without this key, such a call throws. */
  defaultResponse?: Response;
}

type ResponseOf<Given> = Given extends { response: infer Response }
  ? Response
  : Given extends { resolves: infer Value }
    ? Promise<Awaited<Value>>
    : Given extends { rejects: unknown }
      ? Promise<never>
      : Given extends { does: (...args: never) => infer Result }
        ? Result
        : Given extends { sequence: readonly (infer Step)[] }
          ? ResponseOf<Step>
          : Given extends { throws: unknown }
            ? never
            : undefined;

type InferredResponse<Config> =
  | (Config extends { defaultResponse: infer Default } ? Default : never)
  | (Config extends { resolverRules: readonly (infer Given)[] } ? ResponseOf<Given> : never);

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

type Forbidding<Given, Known> = Partial<Record<Exclude<KeysOf<Given>, keyof Known>, never>>;

/** TypeScript does not look for unknown keys in what it infers. */
type WithoutUnknownKeys<Config> = Forbidding<Config, ResolverConfig> &
  (Config extends { resolverRules: readonly (infer Given)[] }
    ? { resolverRules: readonly (object & Forbidding<Given, Rule>)[] }
    : unknown);

const SUBJECT: Subject = { name: () => 'The resolver', callThrough: () => undefined };

function readConfig(config: unknown): Fields {
  try {
    return readKeys('The config', config, {
      keys: ['resolverRules', 'defaultResponse'],
      synonyms: new Map([
        ['rules', 'resolverRules'],
        ['default', 'defaultResponse'],
      ]),
      example: 'createResponseResolver({ resolverRules: [rule], defaultResponse: value })',
    });
  } catch (error) {
    throw error instanceof BadInput ? new TypeError(error.message) : error;
  }
}

/**
 * Makes a function that answers according to its arguments. It needs no Jest run.
 * @example
 * const priceOf = createResponseResolver({
 *   resolverRules: [{ args: ['tea'], response: 3 }],
 *   defaultResponse: 0,
 * });
 */
export function createResponseResolver<
  Config extends ResolverConfig,
  // With two type parameters, `createResponseResolver<Response>(…)` goes to the other overload.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-unnecessary-type-parameters
  _Inferred,
>(config: Config & WithoutUnknownKeys<Config>): Resolver<InferredResponse<Config>>;
/**
 * Makes a function that answers according to its arguments, with responses of a given type.
 * @example
 * const findUser = createResponseResolver<User | null>({ resolverRules, defaultResponse: null });
 */
export function createResponseResolver<Response>(
  config: ResolverConfig<Response>,
): Resolver<Response>;
export function createResponseResolver(config: unknown): AnyFunction {
  const fields = readConfig(config);
  const host: Host = {
    realm: globalThis,
    equality: createEquality(() => ({ equals, iterableEquality }), globalThis),
    names: new RuleNames(),
    rootDir: process.cwd(),
    diffLines: diffLinesUnified,
  };
  const input = {
    rules: fields.resolverRules === undefined ? [] : fields.resolverRules,
    fallback: 'defaultResponse' in fields ? { response: fields.defaultResponse } : undefined,
    site: new Site(createResponseResolver),
  };
  const list = new RuleList(input, SUBJECT, host);
  const set = new RuleSet(SUBJECT, host);
  set.add(list);
  host.names.add(list);
  return Object.defineProperties(set.implementation, {
    verifyRules: { value: () => verifyRules([{ list, circumstances: () => ({ set }) }]) },
    explainRules: { value: () => explainRules(set) },
  });
}
