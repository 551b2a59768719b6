// Keeps a value as it was at a call, since the code may change it before a report is made. To take
// one, or to ask whether it has changed, runs none of the user's code.
import { append } from '../values/grouping';
import { inspect, types } from '../runtime/node-modules';
import { isOrdinary, keysUpTo } from '../values/inert';
import { looksLikeMatcher } from './jest-matchers';
import type { Copying } from './kind';
import { copyingOf, HIDDEN, kindOf } from './kind-of';
import { classNameOf, type Fields, isPlainObject } from '../values/objects';

/** Stands for a value that only the user's getters could tell. */
export class Unread {
  constructor(private readonly shown: string) {}

  [inspect.custom](): string {
    return this.shown;
  }
}

/** An object's state. For a record, it is each key followed by its value or by its accessor. */
interface Saved {
  readonly builtIn: Copying | undefined;
  readonly items: unknown[];
}

class Accessor {
  readonly #isAccessor = true;

  constructor(readonly descriptor: PropertyDescriptor) {}

  /** `instanceof` would ask a proxy among the value's prototypes. */
  static is(value: object): boolean {
    return #isAccessor in value;
  }
}

function isUnchanging(value: Fields): boolean {
  return types.isPromise(value) || types.isRegExp(value) || types.isNativeError(value);
}

/** `undefined` if the object has more than `max` members, or holds its state out of our reach. */
function stateOf(value: Fields, max: number): Saved | undefined {
  if (!isOrdinary(value)) {
    const builtIn = copyingOf(value);
    const items = builtIn?.list(value, max);
    return items && { builtIn, items };
  }
  const keys = keysUpTo(value, max);
  if (!keys || (keys.length === 0 && !isPlainObject(value))) return undefined;
  const items: unknown[] = [];
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key) ?? {};
    items.push(key, 'value' in descriptor ? descriptor.value : new Accessor(descriptor));
  }
  return { builtIn: undefined, items };
}

function isSameState(saved: Saved, now: Saved | undefined): boolean {
  const isSame = (item: unknown, at: number): boolean =>
    Object.is(item, now?.items[at]) || (isAccessor(item) && isAccessor(now?.items[at]));
  return saved.items.length === now?.items.length && saved.items.every(isSame);
}

function isAccessor(item: unknown): item is Accessor {
  return typeof item === 'object' && item !== null && Accessor.is(item);
}

function hidesState(value: Fields): boolean {
  return isOrdinary(value) && !looksLikeMatcher(value) && kindOf(value) === HIDDEN;
}

export class Snapshot<Value = unknown> {
  /** False if a part was too large, or cannot be copied. That part stays the live object. */
  isWhole = true;
  /** Each object that was reached, with its state if that could be saved. */
  private readonly states = new Map<Fields, Saved | undefined>();

  /** It saves about `limit` members, the outermost first. */
  constructor(
    readonly live: Value,
    private readonly limit: number,
  ) {
    let room = limit;
    this.reach(live);
    for (const value of this.states.keys()) {
      const state = this.tryState(value, room);
      this.states.set(value, state);
      room -= (state?.items.length ?? 0) / 2;
      if (state) for (const item of state.items) this.reach(item);
      else this.isWhole &&= isUnchanging(value);
    }
  }

  hasChanged(): boolean {
    return [...this.states.keys()].some((value) => this.isChanged(value));
  }

  /**
   * The value as it was: the live objects where nothing has changed, and copies elsewhere. With
   * `'without getters'`, an `Unread` takes the place of each own getter and of all hidden state.
   */
  restore(how?: 'without getters'): Value {
    const hasGetters = (value: Fields, state: Saved | undefined): boolean =>
      state ? state.items.some(isAccessor) : hidesState(value);
    const copied = new Set<unknown>();
    const holders = new Map<unknown, Fields[]>();
    for (const [value, state] of this.states) {
      if (this.isChanged(value) || (how && hasGetters(value, state))) copied.add(value);
      for (const item of state?.items ?? []) {
        if (this.states.has(item as Fields)) append(holders, item, value);
      }
    }
    for (const value of copied) holders.get(value)?.forEach((holder) => copied.add(holder));

    const copies = new Map<unknown, unknown>();
    const copyOf = (item: unknown): unknown => {
      if (!copied.has(item) || copies.has(item)) return copies.get(item) ?? item;
      const value = item as Fields;
      const state = this.states.get(value);
      if (!state) return new Unread(`${classNameOf(value)} {…}`);
      // Until the copy exists, a cycle leads back to the live object.
      copies.set(value, value);
      const copy = emptyOrRemade(value, state.builtIn?.make(state.items.map(copyOf)));
      copies.set(value, copy);
      for (let at = 0; !state.builtIn && at < state.items.length; at += 2) {
        const [key, member] = [state.items[at] as PropertyKey, state.items[at + 1]];
        const enumerable = Object.getOwnPropertyDescriptor(value, key)?.enumerable ?? true;
        const own = isAccessor(member) ? new Unread('[Getter]') : copyOf(member);
        const descriptor =
          isAccessor(member) && !how ? member.descriptor : { value: own, enumerable };
        Reflect.defineProperty(copy, key, descriptor);
      }
      return copy;
    };
    return copyOf(this.live) as Value;
  }

  private reach(item: unknown): void {
    const isNew = typeof item === 'object' && item !== null && !this.states.has(item as Fields);
    if (isNew && !isAccessor(item)) this.states.set(item as Fields, undefined);
  }

  private isChanged(value: Fields): boolean {
    const saved = this.states.get(value);
    return saved !== undefined && !isSameState(saved, this.tryState(value, this.limit));
  }

  private tryState(value: Fields, max: number): Saved | undefined {
    try {
      return max > 0 ? stateOf(value, max) : undefined;
    } catch {
      return undefined;
    }
  }
}

/** A copy's shell, or the built-in that was made for it, with the prototype of `value`. */
function emptyOrRemade(value: Fields, remade: object | undefined): object {
  const shell = remade ?? (Array.isArray(value) ? [] : {});
  return Object.setPrototypeOf(shell, Object.getPrototypeOf(value) as object | null) as object;
}

/** The value as it is now, in a form that can be read without running a getter. */
export function withoutGetters<Value>(value: Value, limit = 100): Value {
  return new Snapshot(value, limit).restore('without getters');
}
