// The added methods are accessors: one can serve every mock, and automocking does not copy them.
import { type AnyFunction, isMockFunction, isObject, types } from '@resolve-with/core';

/** Keys that only a rule has. `args` and `response` are also fields of ordinary data. */
const TELLING_KEYS = ['expectCalls', 'resolves', 'rejects'];

/** Our methods, and the mocks that they were read from. What replaces one of those may call it. */
const handedOut = new WeakSet<object>();

function tellingKeyIn(list: unknown): string | undefined {
  if (types.isProxy(list) || !Array.isArray(list)) return undefined;
  const objects = list.filter((it) => isObject(it) && !types.isProxy(it)) as object[];
  return TELLING_KEYS.find((key) => objects.some((it) => Object.hasOwn(it, key)));
}

/** Another library's `resolveWith` would take rules for a value, and check no expectation. */
function refusingRules(theirs: AnyFunction, realm: typeof globalThis): AnyFunction {
  return new Proxy(theirs, {
    apply(target, thisArg, args: unknown[]): unknown {
      const key = tellingKeyIn(args[0]);
      if (key === undefined) return Reflect.apply(target, thisArg, args);
      throw new realm.TypeError(
        `This mock's resolveWith is another library's, such as jest-auto-spies', but it got a rule with ${key}. ` +
          'For rules, put a mock of your own in its place: service.method = jest.fn().resolveWith(rules). ' +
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
        value: isAnothers ? refusingRules(given as AnyFunction, realm) : given,
        configurable: true,
        enumerable: true,
        writable: true,
      });
    },
  };
}
