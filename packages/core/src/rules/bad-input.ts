import { printBrief } from '../printing/print';
import { nearestWord } from '../text/text';
import { type Fields, isPlainObject } from '../comparing/objects';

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

/** Options that are each true or false. `nameOf` names one in an error, and `what` all of them. */
export function readFlags<Name extends string>(
  value: unknown,
  defaults: Readonly<Record<Name, boolean>>,
  { what, nameOf, example }: { what: string; nameOf: (name: string) => string; example: string },
): Record<Name, boolean> {
  return reading(() => {
    const given = Object.entries(readKeys(what, value, { keys: Object.keys(defaults), example }));
    const set = given.filter(([, flag]) => flag !== undefined);
    for (const [name, flag] of set) {
      if (typeof flag !== 'boolean')
        throw mustBe(nameOf(name), 'true or false', flag, `Write ${example}.`);
    }
    return { ...defaults, ...Object.fromEntries(set) };
  });
}
