import { printBrief } from '../printing/print';
import { nearestWord } from '../text/text';
import { type Fields, isPlainObject } from '../values/objects';

/** Thrown inside the engine. `reading` turns it into the error that the user gets. */
export class BadInput extends Error {}

/** Runs `read`, and makes a `TypeError` of bad input. */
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

/** A copy, so that later changes to the user's array have no effect. */
export function readArray(key: string, value: unknown, remedy: string): unknown[] {
  if (!Array.isArray(value)) throw mustBe(key, 'an array', value, remedy);
  return [...(value as unknown[])];
}

export interface AllowedKeys {
  readonly keys: readonly string[];
  /** Other tools' words for our keys. */
  readonly synonyms?: ReadonlyMap<string, string>;
  readonly example: string;
}

/** Reads each key of a plain object once, and refuses those that are not in the vocabulary. */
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
  /** The name of all the options together, for errors. */
  readonly what: string;
  readonly nameOf: (option: string) => string;
  /** How to write the options. If the error is about one option, its name is given. */
  readonly example: string | ((option?: string) => string);
  /** For each option that has one: its value besides `true` and `false`. */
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
