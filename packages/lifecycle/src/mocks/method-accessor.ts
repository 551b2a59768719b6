// The added methods are accessors: one can serve every mock, and automocking does not copy them.
import { type AnyFunction, isMockFunction, isObject, types } from '@resolve-with/core';

/** Keys that only a rule has. `args` and `response` are also fields of ordinary data. */
const TELLING_KEYS = ['expectCalls', 'resolves', 'rejects'];

/** Our methods, and the mocks that they were read from. Neither comes from another library. */
const handedOut = new WeakSet<object>();

function tellingKeyIn(list: unknown): string | undefined {
  if (types.isProxy(list) || !Array.isArray(list)) return undefined;
  const objects = list.filter((it) => isObject(it) && !types.isProxy(it)) as object[];
  return TELLING_KEYS.find((key) => objects.some((it) => Object.hasOwn(it, key)));
}

/**
 * The `resolveWith` of an auto-spies library would take rules for a value, and check no expectation.
 * A user's own `resolveWith` may hand the rules on, so it gets them.
 */
function refusingRules(theirs: AnyFunction, mock: object, realm: typeof globalThis): AnyFunction {
  return new Proxy(theirs, {
    apply(target, thisArg, args: unknown[]): unknown {
      // The auto-spies libraries add this method too, but only after `resolveWith`.
      const key = Object.hasOwn(mock, 'resolveWithPerCall') ? tellingKeyIn(args[0]) : undefined;
      if (key === undefined) return Reflect.apply(target, thisArg, args);
      throw new realm.TypeError(
        `This mock's resolveWith is another library's (auto-spies), but it got a rule with ${key}. ` +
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
      const method = methodOf(this);
      if (method) handedOut.add(this).add(method);
      return method;
    },
    set(this: object, given: unknown) {
      const isAnothers =
        name === 'resolveWith' &&
        typeof given === 'function' &&
        !isMockFunction(given) &&
        !handedOut.has(this) &&
        !handedOut.has(given);
      Object.defineProperty(this, name, {
        value: isAnothers ? refusingRules(given as AnyFunction, this, realm) : given,
        configurable: true,
        enumerable: true,
        writable: true,
      });
    },
  };
}
