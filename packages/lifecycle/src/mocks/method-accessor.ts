// The added methods are accessors: one can serve every mock, and automocking does not copy them.
import { type AnyFunction, isMockFunction, isObject, sourceOf, types } from '@resolve-with/core';

/** Keys that only a rule has. `args` and `response` are also fields of ordinary data. */
const RULE_ONLY_KEYS = ['expectCalls', 'resolves', 'rejects'];

const FIRST_PARAMETER = /^(?:async\s+)?(?:[^(=]*\(\s*)?([\w$]+)/;
/** A name that is used as a result: `Promise.resolve(name)`, `mockResolvedValue(name)` or `() => name`. */
const USED_AS_RESULT =
  /(?:\bresolve\(|\bmock(?:Resolved|Return)Value(?:Once)?\(|=>|\breturn)\s*([\w$]+)(?=\s*(?:[);}]|$))/g;

/**
 * Whether a `resolveWith` that someone has assigned takes its argument for the value to resolve to,
 * as that of jest-auto-spies does. Any other may know what to do with rules, such as hand them on.
 */
function takesValue(method: AnyFunction): boolean {
  const source = sourceOf(method);
  if (source.includes('.resolveWith(')) return false;
  const parameter = FIRST_PARAMETER.exec(source)?.[1];
  return [...source.matchAll(USED_AS_RESULT)].some(([, name]) => name === parameter);
}

function ruleOnlyKeyIn(list: unknown): string | undefined {
  if (types.isProxy(list) || !Array.isArray(list)) return undefined;
  const objects = list.filter((it) => isObject(it) && !types.isProxy(it)) as object[];
  return RULE_ONLY_KEYS.find((key) => objects.some((it) => Object.hasOwn(it, key)));
}

/** Another library's `resolveWith` would take rules for a value, and check no expectation. */
function refusingRules(theirs: AnyFunction, realm: typeof globalThis): AnyFunction {
  return new Proxy(theirs, {
    apply(target, thisArg, args: unknown[]): unknown {
      const key = ruleOnlyKeyIn(args[0]);
      if (key === undefined) return Reflect.apply(target, thisArg, args);
      throw new realm.TypeError(
        `This mock's resolveWith is another library's, which takes a value, but it got a rule with ${key}. ` +
          'For rules, replace the method with a new mock of your own, and call resolveWith on that mock. ' +
          'If the list is the value to resolve to, write mockResolvedValue(list).',
      );
    },
  });
}

export function accessorFor(
  name: string,
  /** `undefined` for a holder that only inherits from a mock, or from its prototype. */
  methodOf: (holder: object) => AnyFunction | undefined,
  realm: typeof globalThis,
): PropertyDescriptor {
  return {
    configurable: true,
    get(this: object) {
      return methodOf(this);
    },
    set(this: object, given: unknown) {
      const isFromAnotherLibrary =
        name === 'resolveWith' &&
        typeof given === 'function' &&
        !isMockFunction(given) &&
        takesValue(given as AnyFunction);
      Object.defineProperty(this, name, {
        value: isFromAnotherLibrary ? refusingRules(given as AnyFunction, realm) : given,
        configurable: true,
        enumerable: true,
        writable: true,
      });
    },
  };
}
