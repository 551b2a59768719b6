// Searches a failed test's error messages for signs of particular mistakes, so that we can add a
// note about the mistake to the report. The search depends on how V8 and `expect` word their
// errors, and every pattern for that wording is in this file.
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
    /** The errors, or other values, that the test threw. */
    private readonly thrown: readonly unknown[],
    readonly isTimeout: boolean,
  ) {
    const messages = thrown
      .filter((error) => !isOurError(error))
      .map((error) => (isObject(error) ? ownValue(error, 'message') : error));
    this.messages = withoutColours(messages.filter((it) => typeof it === 'string').join('\n'));
  }

  /**
   * Whether the test failed with this value as its error. Vitest gives us only copies of a test's
   * errors, so an error with the same stack counts as the same error.
   */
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

  /**
   * If an error says something like "find(...).lean is not a function", this is the name `lean`.
   */
  get methodMissingOnResult(): string | undefined {
    return /\(\.\.\.\)\.([\w$]+) is not a function/.exec(this.messages)?.[1];
  }

  /**
   * Whether the errors suggest that the code treated `value` as a promise, for example by calling
   * `then` on it.
   */
  wantedPromiseFor(value: unknown): boolean {
    const chained =
      value == null
        ? new RegExp(`of ${String(value)} \\(reading '(?:then|catch|finally)'\\)`)
        : /\.(?:then|catch|finally) is not a function/;
    return chained.test(this.messages) || /must (?:be|provide) a promise/i.test(this.messages);
  }
}
