// Keeps a value as it was at a call, since the code may change it before a report is made. To take
// one runs none of the user's code.
import { inspect, types } from '../text/node-modules';
import { looksLikeMatcher } from './jest-matchers';
import { HIDDEN, kindOf } from './kinds';
import { classesOf, classNameOf, type Fields, isError, isPlainObject, tagOf } from './objects';

/** Stands for a value that only the user's getters could tell. */
export class Unread {
  constructor(private readonly shown: string) {}

  [inspect.custom](): string {
    return this.shown;
  }
}

/** An object's state. For a record, it is each key followed by its value or by its accessor. */
interface State {
  readonly isRecord: boolean;
  readonly items: unknown[];
}

class Accessor {
  constructor(readonly descriptor: PropertyDescriptor) {}
}

/** Built-in classes that can change, and that can be made again from what they list. */
const LISTABLE = /^(?:Map|Set|Headers|URLSearchParams|Uint8Array)$/;
const PAIRS = /^(?:Map|Headers|URLSearchParams)$/;
const UNCHANGING = /^(?:Promise|RegExp|Blob|File)$/;

/** `undefined` if the object has more than `max` members, or holds its state out of our reach. */
function stateOf(value: Fields, max: number): State | undefined {
  if (types.isProxy(value)) return undefined;
  const tag = isPlainObject(value) ? 'Object' : tagOf(value);
  if (types.isDate(value)) return { isRecord: false, items: [value.getTime()] };
  if (tag === 'URL') return { isRecord: false, items: [value.href] };
  if (tag !== 'Object' && Number(value.size ?? value.length) > max) return undefined;
  if (LISTABLE.test(tag)) {
    const members = [...(value as unknown as Iterable<unknown>)];
    return { isRecord: false, items: PAIRS.test(tag) ? members.flat() : members };
  }
  const keys = tag === 'Object' || tag === 'Array' ? Reflect.ownKeys(value) : [];
  if (keys.length > max || (keys.length === 0 && !isPlainObject(value))) return undefined;
  const items: unknown[] = [];
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(value, key) ?? {};
    items.push(key, 'value' in descriptor ? descriptor.value : new Accessor(descriptor));
  }
  return { isRecord: true, items };
}

function isSameState(saved: State, now: State | undefined): boolean {
  const isSame = (item: unknown, at: number): boolean =>
    Object.is(item, now?.items[at]) || (isAccessor(item) && isAccessor(now?.items[at]));
  return saved.items.length === now?.items.length && saved.items.every(isSame);
}

function isAccessor(item: unknown): item is Accessor {
  return !types.isProxy(item) && item instanceof Accessor;
}

function hidesState(value: Fields): boolean {
  return !types.isProxy(value) && !looksLikeMatcher(value) && kindOf(value) === HIDDEN;
}

export class Snapshot<Value = unknown> {
  /** False if a part was too large, or cannot be copied. That part stays the live object. */
  isWhole = true;
  /** Each object that was reached, with its state if that could be saved. */
  private readonly states = new Map<Fields, State | undefined>();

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
      else
        this.isWhole &&= !types.isProxy(value) && (isError(value) || UNCHANGING.test(tagOf(value)));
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
    const hasGetters = (value: Fields, state: State | undefined): boolean =>
      state ? state.items.some(isAccessor) : hidesState(value);
    const copied = new Set<unknown>();
    const holders = new Map<unknown, Fields[]>();
    for (const [value, state] of this.states) {
      if (this.isChanged(value) || (how && hasGetters(value, state))) copied.add(value);
      for (const item of state?.items ?? []) {
        if (!this.states.has(item as Fields)) continue;
        if (!holders.get(item)?.push(value)) holders.set(item, [value]);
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
      const copy = state.isRecord ? emptyLike(value) : remake(value, state.items.map(copyOf));
      copies.set(value, copy);
      for (let at = 0; state.isRecord && at < state.items.length; at += 2) {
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

  private tryState(value: Fields, max: number): State | undefined {
    try {
      return max > 0 ? stateOf(value, max) : undefined;
    } catch {
      return undefined;
    }
  }
}

function emptyLike(value: Fields): object {
  return Object.setPrototypeOf(
    Array.isArray(value) ? [] : {},
    Object.getPrototypeOf(value) as object | null,
  ) as object;
}

/** A built-in value from its saved items, made by the built-in class and not by a subclass. */
function remake(value: Fields, items: unknown[]): object {
  const tag = tagOf(value);
  const Class = classesOf(value).find(({ name }) => name === tag) ?? value.constructor;
  const pairs = (): unknown[] =>
    items.flatMap((key, at) => (at % 2 === 0 ? [[key, items[at + 1]]] : []));
  const content = PAIRS.test(tag) ? pairs() : LISTABLE.test(tag) ? items : items[0];
  const copy = Reflect.construct(Class, [content]) as object;
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object) as object;
}
