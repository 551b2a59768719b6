// Adds our methods to every mock that Jest's `ModuleMocker` makes, and implements the `Mocks`
// interface for Jest. It relies on jest-mock's private members `_makeComponent`, `_protoImpl` and
// `_invocationCallCounter`.
import { type AnyFunction, isObject, ownValue } from '@resolve-with/core';
import { accessorFor, METHOD_NAMES, type MethodName, type Mocks } from '@resolve-with/lifecycle';
import type { Mock, MockMetadata, ModuleMocker } from 'jest-mock';
import { checkCallsCanBeWatched, prototypeMockOf, watchUnansweredCalls } from './call-watching';
import { incompatibleJest } from './running-jest';
import { isSilenced, setWithoutSilencing, watchForSilencing } from './silenced-spies';

/** The callbacks through which the mocker gets our methods, and announces each new mock. */
export interface MockerHooks {
  method(name: MethodName, mock: Mock): AnyFunction;
  created(mock: Mock): void;
}

/**
 * The methods of `ModuleMocker` that we override. Jest's types hide the private `_makeComponent`.
 */
interface Mocker {
  _makeComponent(metadata: MockMetadata<unknown>, restore?: () => void): unknown;
  generateFromMetadata(metadata: MockMetadata<unknown>): unknown;
  getMetadata(component: unknown, refs?: unknown): MockMetadata<unknown> | null;
  spyOn(object: object, key: PropertyKey, accessType?: string): Mock;
}

type MockerClass = new (global: typeof globalThis) => Mocker;

/**
 * Maps a spy or an automock to the name of the property that it replaces, which our reports use as
 * the mock's name. Until Jest has built an automock, the name is stored under the automock's
 * metadata.
 */
const keys = new WeakMap<object, PropertyKey>();
const checkedClasses = new WeakSet<object>();
const automockedObjects = new WeakSet<object>();
const doNothing = (): undefined => undefined;

/**
 * When Jest automocks a function that is already a mock, it also replaces `getMockImplementation`
 * and `getMockName` with mocks that return `undefined`. This map keeps the working methods.
 */
const ownMethods = new WeakMap<object, Pick<Mock, 'getMockImplementation' | 'getMockName'>>();

/**
 * For each spy, `original` is the function that the spy replaced, and `passOn` is the
 * implementation that Jest gave the spy in order to call `original`.
 */
const spies = new WeakMap<
  object,
  { original: AnyFunction | undefined; passOn: AnyFunction | undefined }
>();

/**
 * Returns the name given with `mockName`, or else the name of the property or the function that the
 * mock replaces. Returns `undefined` for a plain `jest.fn()`.
 */
function nameOf(mock: Mock): string | undefined {
  const given = (ownMethods.get(mock) ?? mock).getMockName();
  // We convert with `String`, because a property key or a name may be a symbol or a number.
  const name = String(given === 'jest.fn()' ? (keys.get(mock) ?? mock.name) : given);
  return name === 'mockConstructor' ? undefined : name;
}

/**
 * Returns the value of the property that is about to be spied on. If the property has a getter, we
 * run it only when `holder` is the global object or a compiled ES module, whose getters just return
 * a value. Other getters may have side effects that a test could notice, so for them we return
 * `undefined`.
 */
function exportedValue(holder: unknown, key: PropertyKey): unknown {
  if (!isObject(holder)) return undefined;
  if (ownValue(holder, '__esModule') || Object.hasOwn(holder, 'globalThis')) return holder[key];
  return Object.hasOwn(holder, key)
    ? ownValue(holder, key)
    : exportedValue(Object.getPrototypeOf(holder), key);
}

/** Returns the `invocationCallOrder` of the latest call to any mock, or 0 before the first call. */
function callsSoFar(mocker: object): number {
  return Number(Reflect.get(mocker, '_invocationCallCounter')) - 1;
}

/**
 * Throws if the private members of jest-mock that we use have changed. The check calls a mock,
 * which would shift the `invocationCallOrder` that tests see, so it uses a separate mocker.
 */
function checkPrivateMembers(Base: MockerClass, global: typeof globalThis): void {
  if (checkedClasses.has(Base)) return;
  const spare = new Base(global);
  const made = new Set<unknown>();
  const make = spare._makeComponent.bind(spare);
  spare._makeComponent = (metadata, restore) => {
    const component = make(metadata, restore);
    made.add(component);
    return component;
  };
  const Automock = spare.generateFromMetadata({
    type: 'function',
    members: { prototype: { type: 'object', members: { method: { type: 'function' } } } },
  }) as new () => { method: Mock };
  const { method } = new Automock();
  if (!made.has(method) || !made.has(spare.spyOn({ method: Number }, 'method'))) {
    throw incompatibleJest('its mocks are not made by ModuleMocker._makeComponent');
  }
  if (!made.has(prototypeMockOf(method))) throw incompatibleJest('its mocks have no _protoImpl');
  if (callsSoFar(spare) !== 1) throw incompatibleJest('ModuleMocker has no _invocationCallCounter');
  checkCallsCanBeWatched(spare as unknown as ModuleMocker);
  checkedClasses.add(Base);
}

/** Implements the `Mocks` interface of the lifecycle package for the mocks that `mocker` makes. */
export function mocksOf(mocker: ModuleMocker): Mocks {
  // The cast is safe, because these methods are called only with mocks that `mocker` has made.
  const own = (mock: object): Mock => mock as Mock;
  return {
    unnamed: 'jest.fn()',
    nameOf: (mock) => nameOf(own(mock)),
    implementationOf: (mock) => (ownMethods.get(mock) ?? own(mock)).getMockImplementation(),
    setImplementation: (mock, implementation) => setWithoutSilencing(own(mock), implementation),
    fallbackOf: (mock) =>
      prototypeMockOf(own(mock)) ?? (isSilenced(mocker, own(mock)) ? doNothing : undefined),
    isAutomocked: (object) => automockedObjects.has(object),
    spiedOf: (mock) => spies.get(mock),
    recordOf: (mock) => mock.mock,
    callsSoFar: () => callsSoFar(mocker),
    watchUnansweredCalls: (mock, listener) => watchUnansweredCalls(mocker, own(mock), listener),
  };
}

/**
 * Makes `mocker` add our methods to each mock that it creates from now on. We change the existing
 * object's prototype to a subclass, because Jest's runtime and its legacy fake timers may already
 * hold that object. Returns a function that adds the methods to a mock that was made earlier.
 */
export function upgradeMocker(
  mocker: ModuleMocker,
  global: typeof globalThis,
  hooks: MockerHooks,
): (mock: Mock) => void {
  const Base = mocker.constructor as MockerClass;
  if (!('_makeComponent' in mocker)) throw incompatibleJest('ModuleMocker has no _makeComponent');
  checkPrivateMembers(Base, global);

  // `holder` is the object from which one of our methods is being read. It may be a proxy or a
  // subclass of a mock, so we call `mockName('')`, which changes nothing and returns the real mock.
  // `holder` may also be the result of `automock.bind(…)`, which inherits our accessors but is not
  // a mock. Such a function has no `mockName`, and gets `undefined`.
  const methodOf = (name: MethodName) => (holder: Partial<Mock>) =>
    holder.mockName && hooks.method(name, holder.mockName(''));
  const accessors = METHOD_NAMES.map(
    (name) => [name, accessorFor(name, methodOf(name), global)] as const,
  );
  function addMethods(mock: Mock): void {
    for (const [name, accessor] of accessors) Reflect.defineProperty(mock, name, accessor);
  }

  // An automocked module can have thousands of functions, so they inherit our methods from one
  // shared prototype, which is cheaper. Other mocks get the methods as their own properties,
  // because users sometimes replace the prototype of such a mock.
  const functionPrototype = global.Function.prototype;
  const automockPrototype = Object.create(
    functionPrototype,
    Object.fromEntries(accessors),
  ) as object;

  let mocksMade = 0;

  class ResolveWithMocker extends Base {
    override _makeComponent(metadata: MockMetadata<unknown>, restore?: () => void): unknown {
      const component = super._makeComponent(metadata, restore);
      if (metadata.type === 'function') {
        const isNamedAutomock =
          metadata.name && Object.getPrototypeOf(component) === functionPrototype;
        if (isNamedAutomock) Object.setPrototypeOf(component, automockPrototype);
        else addMethods(component as Mock);
        const key = keys.get(metadata);
        if (key !== undefined) keys.set(component as Mock, key);
        if (metadata.members?.getMockImplementation)
          ownMethods.set(component as Mock, { ...(component as Mock) });
        mocksMade++;
        hooks.created(component as Mock);
      } else if (metadata.type === 'object') {
        automockedObjects.add(component as object);
      }
      return component;
    }

    override getMetadata(component: unknown, refs?: unknown): MockMetadata<unknown> | null {
      const metadata = super.getMetadata(component, refs);
      const members: Record<string, MockMetadata<unknown>> = metadata?.members ?? {};
      for (const key in members) {
        const member = members[key];
        const isRenamed = member?.type === 'function' && member.name !== key;
        if (isRenamed && (key !== 'default' || !member.name)) keys.set(member, key);
      }
      // When Jest automocks a mock that has `__esModule`, it also mocks that mock's accessors. We
      // take ours out of the metadata, so that the automock gets a working `resolveWith`.
      if (metadata?.members?.__esModule && typeof component === 'function') {
        for (const [name, accessor] of accessors) {
          const own = Object.getOwnPropertyDescriptor(component, name);
          if (own && own.get !== accessor.get) continue;
          Reflect.deleteProperty(metadata.members, name);
        }
      }
      return metadata;
    }

    override spyOn(object: object, key: PropertyKey, accessType?: string): Mock {
      const original = accessType ? undefined : exportedValue(object, key);
      const madeBefore = mocksMade;
      const spy = super.spyOn(object, key, accessType);
      keys.set(spy, key);
      // `spyOn` may return an existing mock that one of the `setupFiles` made. If the project uses
      // our `testRunner` without our environment, those files run before `upgradeMocker`, so that
      // mock does not have our methods yet.
      if (!('resolveWith' in spy)) addMethods(spy);
      // If the property was already a mock, Jest returns that mock and creates no new spy.
      if (mocksMade > madeBefore) {
        spies.set(spy, {
          original: typeof original === 'function' ? (original as AnyFunction) : undefined,
          passOn: spy.getMockImplementation(),
        });
        watchForSilencing(mocker, spy);
      }
      return spy;
    }
  }
  Object.setPrototypeOf(mocker, ResolveWithMocker.prototype);
  return addMethods;
}
