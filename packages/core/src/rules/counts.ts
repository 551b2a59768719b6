// Validates the `times` and `expectCalls` keys of a rule.
import { BadInput, mustBe, readKeys } from './bad-input';
import type { Expectation } from './model';

function readCount(key: string, value: unknown, least: number, remedy: string): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= least) return value;
  throw mustBe(key, `a whole number, ${least} or more`, value, remedy);
}

export function readTimes(value: unknown): number {
  if (value === undefined) return Infinity;
  return readCount(
    'times',
    value,
    1,
    'For no limit, leave it out; for no calls, use expectCalls: 0.',
  );
}

function readRange(value: unknown): Expectation {
  const example = 'expectCalls: 1 or expectCalls: { min: 1, max: 3 }';
  if (typeof value !== 'object') {
    const count = readCount('expectCalls', value, 0, `Write ${example}.`);
    return { min: count, max: count };
  }
  const { min, max } = readKeys('expectCalls', value, { keys: ['min', 'max'], example });
  if (min === undefined && max === undefined) {
    throw new BadInput(`expectCalls has neither min nor max. Write ${example}.`);
  }
  const remedy = 'For no limit, leave it out.';
  return {
    min: min === undefined ? 0 : readCount('expectCalls.min', min, 0, remedy),
    max: max === undefined ? Infinity : readCount('expectCalls.max', max, 0, remedy),
  };
}

export function readExpectation(value: unknown, times: number): Expectation | undefined {
  if (value === undefined) return undefined;
  const range = readRange(value);
  const [limit, most] = range.max < times ? ['max', range.max] : ['times', times];
  if (range.min > most) {
    throw new BadInput(
      `expectCalls can never be met: it needs ${range.min} calls, but ${limit} is ${most}. ` +
        `Raise ${limit}, or expect fewer calls.`,
    );
  }
  return range;
}
