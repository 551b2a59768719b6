// The uses of jest-mock's private `_makeComponent`, `_protoImpl` and `_invocationCallCounter`.
import { type AnyFunction, isObject, ownValue } from '@resolve-with/core';
import { accessorFor, METHOD_NAMES, type MethodName, type Mocks } from '@resolve-with/lifecycle';
import type { Mock, MockMetadata, ModuleMocker } from 'jest-mock';
import { checkCallsCanBeWatched, prototypeMockOf, watchUnansweredCalls } from './call-watching';
import { incompatibleJest } from './running-jest';
import { isSilenced, setWithoutSilencing, watchForSilencing } from './silenced-spies';

/** What the mocker needs from the rest of the environment. */
export interface MockerHooks {
  method(name: MethodName, mock: Mock): AnyFunction;
  created(mock: Mock): void;
}

/** `ModuleMocker` as it is at run time. Its types hide the private members. */
interface Mocker {
  _makeComponent(metadata: MockMetadata<unknown>, restore?: () => void): unknown;
  generateFromMetadata(metadata: MockMetadata<unknown>): unknown;
  getMetadata(component: unknown, refs?: unknown): MockMetadata<unknown> | null;
  spyOn(object: object, key: PropertyKey, accessType?: string): Mock;
}

type MockerClass = new (global: typeof globalThis) => Mocker;

/** The property that a spy or an automock stands in, by the mock and by an automock's metadata. */
const keys = new WeakMap<object, PropertyKey>();
const checkedClasses = new WeakSet<object>();
const automockedObjects = new WeakSet<object>();
const doNothing = (): undefined => undefined;

/**
 * An automock of a mock has these two methods automocked too, so that they return `undefined`.
 * Here are the ones that it was made with.
 */
const ownMethods = new WeakMap<object, Pick<Mock, 'getMockImplementation' | 'getMockName'>>();

/** For each spy: the function that it replaced, and the implementation by which Jest calls that. */
const spies = new WeakMap<
  object,
  { original: AnyFunction | undefined; passOn: AnyFunction | undefined }
>();

/** The best name there is: from `mockName`, the mock's property or the automocked function. */
function nameOf(mock: Mock): string | undefined {
  const given = (ownMethods.get(mock) ?? mock).getMockName();
  // Any of these may be a symbol or a number.
  const name = String(given === 'jest.fn()' ? (keys.get(mock) ?? mock.name) : given);
  return name === 'mockConstructor' ? undefined : name;
}

/**
 * The property that is about to be spied on. A getter runs only on a global or a compiled ES module,
 * where it just hands out a value. Elsewhere the test could see that it ran once more.
 */
function exportedValue(holder: unknown, key: PropertyKey): unknown {
  if (!isObject(holder)) return undefined;
  if (ownValue(holder, '__esModule') || Object.hasOwn(holder, 'globalThis')) return holder[key];
  return Object.hasOwn(holder, key)
    ? ownValue(holder, key)
    : exportedValue(Object.getPrototypeOf(holder), key);
}

/** The highest `invocationCallOrder` so far. */
function callsSoFar(mocker: object): number {
  return Number(Reflect.get(mocker, '_invocationCallCounter')) - 1;
}

/** Tries the private members on a spare mocker, since a call would shift `invocationCallOrder`. */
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

/** What the lifecycle needs of this mocker's mocks. */
export function mocksOf(mocker: ModuleMocker): Mocks {
  // Only this mocker's mocks are handed back to it.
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
 * Turns the mocker into an instance of a subclass. It is done in place because the runtime and the
 * legacy fake timers may hold it already. Returns a function that upgrades a mock made earlier.
 */
export function upgradeMocker(
  mocker: ModuleMocker,
  global: typeof globalThis,
  hooks: MockerHooks,
): (mock: Mock) => void {
  const Base = mocker.constructor as MockerClass;
  if (!('_makeComponent' in mocker)) throw incompatibleJest('ModuleMocker has no _makeComponent');
  checkPrivateMembers(Base, global);

  // `mockName('')` changes nothing and returns the mock itself, from a proxy or a subclass too. A
  // function made by `bind` has an automock's prototype, but is no mock.
  const methodOf = (name: MethodName) => (holder: Partial<Mock>) =>
    holder.mockName && hooks.method(name, holder.mockName(''));
  const accessors = METHOD_NAMES.map(
    (name) => [name, accessorFor(name, methodOf(name), global)] as const,
  );
  function addMethods(mock: Mock): void {
    for (const [name, accessor] of accessors) Reflect.defineProperty(mock, name, accessor);
  }

  // An automock has thousands of named functions, and a prototype is cheaper than properties.
  // Other mocks get properties, since users give some of those a prototype of their own.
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
      // If a mock has `__esModule`, automocking copies even its accessors. Ours must stay ours.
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
      // A mock that `setupFiles` made before our runner started has no methods yet.
      if (!('resolveWith' in spy)) addMethods(spy);
      // Where the property is a mock already, Jest returns that as it is.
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
