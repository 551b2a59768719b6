// Helpers that validate the user's rules and options, and build the error messages for bad input.
import { printBrief } from '../printing/print';
import { nearestWord } from '../text/text';
import { type Fields, isPlainObject } from '../values/objects';

/**
 * An internal error for invalid input. The function `reading` catches it, and throws an ordinary
 * error with the same message for the user to see.
 */
export class BadInput extends Error {}

/**
 * Runs `read`. If `read` throws a `BadInput`, this function throws the error that `refuse` makes
 * from the message, which is a `TypeError` by default.
 */
export function reading<Result>(
  read: () => Result,
  refuse: (message: string) => Error = (message) => new TypeError(message),
): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof BadInput ? refuse(error.message) : error;
  }
}

export function mustBe(key: string, wanted: string, value: unknown, remedy: string): BadInput {
  return new BadInput(`${key} must be ${wanted}, but is ${printBrief(value)}. ${remedy}`);
}

/**
 * Checks that `value` is an array, and copies it so that the user's later changes have no effect.
 */
export function readArray(key: string, value: unknown, remedy: string): unknown[] {
  if (!Array.isArray(value)) throw mustBe(key, 'an array', value, remedy);
  return [...(value as unknown[])];
}

export interface AllowedKeys {
  readonly keys: readonly string[];
  /** Maps other mocking tools' key names to ours, so that an error can suggest the right key. */
  readonly synonyms?: ReadonlyMap<string, string>;
  readonly example: string;
}

/**
 * Returns a copy of a plain object, so that each of its getters runs only once. Throws if the
 * object has a key that is not allowed. `what` names the object in the error.
 */
export function readKeys(what: string, value: unknown, allowed: AllowedKeys): Fields {
  const { keys, synonyms, example } = allowed;
  if (!isPlainObject(value)) throw mustBe(what, 'a plain object', value, `Write ${example}.`);
  const fields = { ...value };
  for (const key of Object.keys(fields)) {
    if (keys.includes(key)) continue;
    const meant = synonyms?.get(key) ?? nearestWord(key, keys);
    const remedy = meant ? `Did you mean '${meant}'?` : `The keys are ${keys.join(', ')}.`;
    throw new BadInput(`${what} has the unknown key ${printBrief(key)}. ${remedy}`);
  }
  return fields;
}

export function readName(key: string, value: unknown): string | undefined {
  if (value === undefined || (typeof value === 'string' && value !== '')) return value;
  throw mustBe(key, "a rule's name", value, `Write ${key}: 'open'.`);
}

interface FlagsWording {
  /** What an error calls the whole object of options, such as "The reporter's options". */
  readonly what: string;
  readonly nameOf: (option: string) => string;
  /**
   * An example of valid options, for an error to show. If this is a function and the error is about
   * a single option, the function gets that option's name.
   */
  readonly example: string | ((option?: string) => string);
  /**
   * Some options accept one string besides `true` and `false`. This maps their names to that
   * string.
   */
  readonly thirdValues?: Readonly<Record<string, string>>;
}

/** Reads options that are switched on with `true` and off with `false`. */
export function readFlags<Flags extends Record<string, boolean | string>>(
  value: unknown,
  defaults: Flags,
  { what, nameOf, example, thirdValues }: FlagsWording,
): Flags {
  const exampleOf = typeof example === 'string' ? () => example : example;
  return reading(() => {
    const given = readKeys(what, value, { keys: Object.keys(defaults), example: exampleOf() });
    const set = Object.entries(given).filter(([, flag]) => flag !== undefined);
    for (const [name, flag] of set) {
      const third = thirdValues?.[name];
      if (typeof flag === 'boolean' || flag === third) continue;
      const wanted = third ? `true, false or '${third}'` : 'true or false';
      throw mustBe(nameOf(name), wanted, flag, `Write ${exampleOf(name)}.`);
    }
    return { ...defaults, ...Object.fromEntries(set) };
  });
}
