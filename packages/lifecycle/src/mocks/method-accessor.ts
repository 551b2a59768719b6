// Builds the accessor (a getter and a setter) through which a mock gets one of our methods, such as
// `resolveWith`. We use accessors because all mocks can share the same one, and because automocking
// does not copy accessors.
import { type AnyFunction, isMockFunction, isObject, sourceOf, types } from '@resolve-with/core';

/**
 * If an object has one of these keys, we take it for a rule. `args` and `response` are left out,
 * because ordinary data often has those keys too.
 */
const RULE_ONLY_KEYS = ['expectCalls', 'resolves', 'rejects'];

const FIRST_PARAMETER = /^(?:async\s+)?(?:[^(=]*\(\s*)?([\w$]+)/;
/**
 * Finds a variable that source code uses as a result, such as `name` in `Promise.resolve(name)`,
 * `mockResolvedValue(name)` or `() => name`.
 */
const USED_AS_RESULT =
  /(?:\bresolve\(|\bmock(?:Resolved|Return)Value(?:Once)?\(|=>|\breturn)\s*([\w$]+)(?=\s*(?:[);}]|$))/g;

/**
 * Some libraries, such as jest-auto-spies, assign their own `resolveWith(value)` to a mock. This
 * function reads the source of the assigned method, and returns true if the method uses its
 * argument as the value to resolve to. If the source does not show that, the method may be a
 * wrapper around our `resolveWith`, so we return false, and the method may be called with rules.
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

/**
 * Wraps another library's `resolveWith(value)` so that it throws when it is given rules. It would
 * otherwise resolve to the list of rules, and their `expectCalls` would never be checked.
 */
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
  /**
   * Returns our method for the object on which the property is read. It returns `undefined` if that
   * object is not a mock, and has merely inherited the accessor.
   */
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
