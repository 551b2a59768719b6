// Saves a value as it was at the time of a call, because the code under test may change the value
// before we write a report. Taking a snapshot, or asking whether the value has changed since, runs
// none of the user's code.
import { append } from '../values/grouping';
import { inspect, types } from '../runtime/node-modules';
import { isOrdinary, keysUpTo } from '../values/inert';
import { looksLikeMatcher } from './jest-matchers';
import type { Copying } from './kind';
import { copyingOf, HIDDEN, kindOf } from './kind-of';
import { classNameOf, type Fields, isPlainObject } from '../values/objects';

/** A printable placeholder for a value that we could read only by running the user's getters. */
export class Unread {
  constructor(private readonly shown: string) {}

  [inspect.custom](): string {
    return this.shown;
  }
}

/**
 * The saved state of one object. For an ordinary object, `items` is `[key, value, key, value, …]`,
 * with an `Accessor` in place of the value of each getter.
 */
interface Saved {
  readonly builtIn: Copying | undefined;
  readonly items: unknown[];
}

class Accessor {
  readonly #isAccessor = true;

  constructor(readonly descriptor: PropertyDescriptor) {}

  /**
   * Whether the value is an `Accessor`. We test for a private field because `instanceof` would run
   * the user's proxy trap if the value or one of its prototypes is a proxy.
   */
  static is(value: object): boolean {
    return #isAccessor in value;
  }
}

function isUnchanging(value: Fields): boolean {
  return types.isPromise(value) || types.isRegExp(value) || types.isNativeError(value);
}

/**
 * Reads the object's current state. Returns `undefined` if the object has more than `max` members,
 * or if its state cannot be read without running the user's code.
 */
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
  /**
   * False if some part of the value was too large or could not be copied. For such a part,
   * `restore` returns the original object, with any later changes.
   */
  isWhole = true;
  /**
   * Maps each object found inside the value to its saved state, or to `undefined` if none was
   * saved.
   */
  private readonly states = new Map<Fields, Saved | undefined>();

  /**
   * Takes a snapshot of `live`. It saves at most about `limit` fields and elements in total,
   * starting with the outermost ones.
   */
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
   * Returns the value as it was when the snapshot was taken. Objects that have changed since are
   * rebuilt as copies, and the others are the originals. With `'without getters'`, an `Unread`
   * placeholder replaces each own getter, and each instance whose state only its methods can read.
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
      // We register the original as its own copy for now. If the object contains itself, as a map
      // can, the nested call of `copyOf` then returns the original instead of recursing forever.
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

/**
 * Returns the object that will be the copy of `value`, with its prototype set to that of `value`.
 * For a built-in such as a map, the caller passes the finished copy as `remade`. Otherwise we
 * create an empty array or object, which the caller fills.
 */
function emptyOrRemade(value: Fields, remade: object | undefined): object {
  const shell = remade ?? (Array.isArray(value) ? [] : {});
  return Object.setPrototypeOf(shell, Object.getPrototypeOf(value) as object | null) as object;
}

/**
 * Returns the value as it is now, with placeholders for its getters, so that reading it runs no
 * getter.
 */
export function withoutGetters<Value>(value: Value, limit = 100): Value {
  return new Snapshot(value, limit).restore('without getters');
}
