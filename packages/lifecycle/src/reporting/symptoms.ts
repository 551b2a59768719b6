// How a test failed, as far as its own errors tell. All the wording of V8 and of `expect` that the
// notes go by is here.
import { isObject, isOurError, ownValue, types, withoutColours } from '@resolve-with/core';

const WORDINGS = {
  undefined: /\bundefined\b/,
  'a used stream': /already|disturbed|locked|unusable/i,
  'a rejection': /rejected .*instead of resolv/,
  'the result of an await': /\(intermediate value\)/,
  'a promise': /\[object Promise\]|^(?:Received|\+|expected).*Promise ?\{/m,
  'an empty object': /^(?:Received|\+).*: +\{\}$/m,
  'a function': /^(?:(?:Received|\+).*|expected )\[Function/m,
};

export class Symptoms {
  private readonly messages: string;

  constructor(
    /** What the test threw. */
    private readonly thrown: readonly unknown[],
    readonly isTimeout: boolean,
  ) {
    const messages = thrown
      .filter((error) => !isOurError(error))
      .map((error) => (isObject(error) ? ownValue(error, 'message') : error));
    this.messages = withoutColours(messages.filter((it) => typeof it === 'string').join('\n'));
  }

  /** Vitest hands over copies of a test's errors, and a copy has the stack of its original. */
  wasThrown(value: unknown): boolean {
    const stack = types.isNativeError(value) ? value.stack : undefined;
    const isCopy = (it: unknown): boolean =>
      stack !== undefined && isObject(it) && ownValue(it, 'stack') === stack;
    return this.thrown.some((it) => it === value || isCopy(it));
  }

  mentions(text: string): boolean {
    return this.messages.includes(text);
  }

  shows(symptom: keyof typeof WORDINGS): boolean {
    return WORDINGS[symptom].test(this.messages);
  }

  /** The method in "find(...).lean is not a function". */
  get methodMissingOnResult(): string | undefined {
    return /\(\.\.\.\)\.([\w$]+) is not a function/.exec(this.messages)?.[1];
  }

  /** Whether the code took this value for a promise. */
  wantedPromiseFor(value: unknown): boolean {
    const chained =
      value == null
        ? new RegExp(`of ${String(value)} \\(reading '(?:then|catch|finally)'\\)`)
        : /\.(?:then|catch|finally) is not a function/;
    return chained.test(this.messages) || /must (?:be|provide) a promise/i.test(this.messages);
  }
}
