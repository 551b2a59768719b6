// Rewrites a rule's `args` to suit the form of a call's arguments. For example, `{ id: 1 }` becomes
// `json({ id: 1 })` if the call passes JSON text. A rewrite keeps every value that the user wrote
// and copies none from the call, so a call with a different value still does not match.
import type { ComparisonContext } from '../comparing/comparison-context';
import { builtInName, looksLikeMatcher, type AsymmetricMatcher } from '../kinds/jest-matchers';
import { isInstanceWithFields, isProxyMock, isRecord } from '../kinds/kind-of';
import { isLibrarysField, isSdkCommand } from '../kinds/libraries';
import {
  classesOf,
  type Fields,
  fieldsOf,
  hasField,
  isA,
  isObject,
  isPlainObject,
  ownValue,
} from '../values/objects';
import {
  addressOf,
  createMatcher,
  type MatcherName,
  ownMatcherOf,
  parseJson,
} from '../comparing/own-matchers';
import { printMatcher } from '../printing/print';
import type { Differ } from './difference';
import { differInLayout, differInQueryOrder, parseLosslessJson } from './string-forms';

const MAX_DEPTH = 30;
const MAX_MEMBERS = 1_000;

export class FixSearch {
  /**
   * Becomes true once a rewrite changes how an argument is interpreted, for example by wrapping a
   * value in `json(…)` or `url(…)`. Adding `partial(…)` only to allow extra fields leaves it false.
   */
  changesForm = false;
  private depth = 0;

  constructor(
    private readonly differ: Differ,
    private readonly context: ComparisonContext,
    private readonly maxValuesRead: number,
    /**
     * With `'loose'`, a rewrite may add `partial` to allow extra fields. With `'exact'`, it may
     * not.
     */
    private readonly fit: 'exact' | 'loose',
  ) {}

  /**
   * Returns the value to write in place of `expected`, or `expected` itself if no rewrite is found.
   * `inPartial` is true if the value will stand inside a `partial` matcher.
   */
  rewrite(expected: unknown, received: unknown, inPartial = false): unknown {
    if (this.depth > MAX_DEPTH || this.differ.valuesRead > this.maxValuesRead) return expected;
    if (!inPartial && this.differ.matches(expected, received)) return expected;
    this.depth++;
    try {
      return this.reshape(expected, received, inPartial);
    } catch {
      // Reading a value threw, so we cannot tell its form, and we leave `expected` as it is.
      return expected;
    } finally {
      this.depth--;
    }
  }

  private matcher(name: MatcherName, ...args: unknown[]): object {
    this.changesForm ||= name !== 'partial' && name !== 'strict';
    return createMatcher(name, args, this.context, () => printMatcher(name, args));
  }

  private reshape(expected: unknown, received: unknown, inPartial: boolean): unknown {
    this.differ.valuesRead++;
    if (typeof expected === 'string' || isA(expected, 'URL')) return this.text(expected, received);
    if (looksLikeMatcher(expected)) return this.insideMatcher(expected, received);
    if (!isRecord(expected) || fieldsOf(expected).length > MAX_MEMBERS) return expected;
    if (!isPlainObject(expected) && !Array.isArray(expected)) {
      const command: Fields = expected;
      const isCommand =
        isSdkCommand(command) && isObject(received) && received.constructor === command.constructor;
      return isCommand ? this.instance(received, 'input', command.input) : expected;
    }
    const parsed = parseLosslessJson(received);
    if (isObject(parsed)) return this.matcher('json', this.rewrite(expected, parsed));
    if (Array.isArray(expected)) {
      if (!Array.isArray(received)) return expected;
      return expected.map((member, at) => this.rewrite(member, received[at], inPartial));
    }
    return this.literal(expected, received, inPartial);
  }

  /**
   * Rewrites an expected string or URL as `url(…)`, `json(…)` or `text(…)`, if the call has the
   * same URL in another form, the same JSON in another layout, or the same words with other
   * spacing.
   */
  private text(expected: string | Fields, received: unknown): unknown {
    if (this.differ.matches(expected, received)) return expected;
    const written = typeof expected === 'string' ? expected : String(expected.href);
    const given = typeof received === 'string' ? received : undefined;
    const areStrings = typeof expected === 'string' && given !== undefined;
    // `url('/a')` ignores the origin, so it would also accept `'https://other.test/a'`. If both
    // values are strings, we therefore suggest `url` only when they differ in the order of their
    // query.
    const isAddress = addressOf(written) && (!areStrings || differInQueryOrder(written, given));
    const parsed = parseLosslessJson(written);
    const candidates = [
      isAddress && (() => this.matcher('url', written)),
      isObject(parsed) &&
        isObject(parseLosslessJson(given)) &&
        (() => this.matcher('json', parsed)),
      areStrings && differInLayout(written, given) && (() => this.matcher('text', written)),
    ];
    for (const make of candidates) {
      const candidate = make && make();
      if (candidate && this.differ.matches(candidate, received)) return candidate;
    }
    return expected;
  }

  private literal(expected: Fields, received: unknown, inPartial: boolean): unknown {
    // Inside `partial`, an empty `{}` would match any object, so we wrap it in `strict`.
    if (fieldsOf(expected).length === 0)
      return inPartial ? this.matcher('strict', expected) : expected;
    const isList = Array.isArray(received) || ArrayBuffer.isView(received);
    if (typeof received !== 'object' || !isObject(received) || isList) return expected;
    const holder = holderOf(expected, received);
    if (holder) return this.instance(received, holder, expected);
    if (inPartial) return this.fields(expected, received, true);
    const isBehindGetter = fieldsOf(expected).some(
      (key) => key in received && !hasField(received, key),
    );
    const hasExtra = fieldsOf(received).some(
      (key) => !(key in expected) && ownValue(received, key) !== undefined,
    );
    this.changesForm ||= isBehindGetter;
    return isBehindGetter || (hasExtra && this.fit === 'loose')
      ? this.matcher('partial', this.fields(expected, received, true))
      : this.fields(expected, received, false);
  }

  private fields(expected: Fields, received: Fields, inPartial: boolean): Fields {
    const rewritten = fieldsOf(expected).map((key) => [
      key,
      this.rewrite(expected[key], this.differ.read(received, key), inPartial),
    ]);
    return Object.assign(new this.context.realm.Object(), Object.fromEntries(rewritten)) as Fields;
  }

  private instance(received: Fields, holder: string, expected: unknown): object {
    const inner = this.rewrite(expected, ownValue(received, holder), true);
    return this.matcher('instanceOf', classesOf(received)[0], { [holder]: inner });
  }

  /** Keeps a matcher that the user wrote, and rewrites the values inside it. */
  private insideMatcher(expected: AsymmetricMatcher, received: unknown): unknown {
    const { name = builtInName(expected), args = [] } = ownMatcherOf(expected) ?? {};
    const sample = name === 'instanceOf' ? args[1] : expected.sample;
    if (name === 'json') return this.matcher('json', this.rewrite(sample, parseJson(received)));
    if (!/^(?:partial|instanceOf|ObjectContaining)$/.test(String(name)) || expected.inverse)
      return expected;
    if (!isPlainObject(sample) || this.differ.matches(expected, received)) return expected;
    if (!isObject(received)) {
      const parsed = parseLosslessJson(received);
      return isObject(parsed) ? this.matcher('json', this.rewrite(expected, parsed)) : expected;
    }
    const holder = holderOf(sample, received);
    if (name === 'instanceOf') {
      const fields = holder
        ? { [holder]: this.rewrite(sample, received[holder], true) }
        : this.fields(sample, received, true);
      return this.matcher('instanceOf', args[0], fields);
    }
    if (holder) return this.instance(received, holder, name === 'partial' ? sample : expected);
    const fields = this.fields(sample, received, name === 'partial');
    if (name === 'partial') return this.matcher('partial', fields);
    return Object.create(Object.getPrototypeOf(expected) as object, {
      ...Object.getOwnPropertyDescriptors(expected),
      sample: { value: fields, enumerable: true },
    });
  }
}

/**
 * Returns the name of the field of `received` that holds an object with all the keys of `expected`.
 * For example, an AWS SDK command keeps its parameters in the field `input`. Returns `undefined` if
 * `received` is not a class instance, or has those keys itself.
 */
function holderOf(expected: Fields, received: Fields): string | undefined {
  const keys = fieldsOf(expected);
  if (!isInstanceWithFields(received) || isProxyMock(received)) return undefined;
  if (keys.every((key) => key in received)) return undefined;
  return Object.keys(received).find((name) => {
    const inner = ownValue(received, name);
    return !isLibrarysField(name) && isPlainObject(inner) && keys.every((key) => key in inner);
  });
}
