/**
 * What a test, a `describe` block or the file is doing at the moment.
 * - `body`: the callback of the test or the `describe`, or the file's top-level code, is running.
 * - `hooks`: one of its hooks is running, or was the last thing to run.
 * - `set aside`: the `describe` callback has run, but the block's tests have not started.
 * - `idle`: the block or the file is between two of its tests.
 * - `ended`: it is over, and so are its rules.
 * - `timed out`: it is over, but its code may still be running.
 */
export type Phase = 'body' | 'hooks' | 'set aside' | 'idle' | 'ended' | 'timed out';

const LIVE: readonly Phase[] = ['body', 'hooks', 'set aside', 'idle'];

/** For each event, the phases in which the event has an effect, and the phase that it leads to. */
const CHANGES = {
  'start body': { from: ['hooks'], to: 'body' },
  'finish body': { from: ['body'], to: 'hooks' },
  'start hook': { from: ['body', 'idle'], to: 'hooks' },
  'finish child': { from: ['hooks'], to: 'idle' },
  'set aside': { from: ['body', 'hooks', 'idle'], to: 'set aside' },
  resume: { from: ['set aside'], to: 'idle' },
  end: { from: LIVE, to: 'ended' },
  'end after timeout': { from: LIVE, to: 'timed out' },
} satisfies Record<string, { from: readonly Phase[]; to: Phase }>;

export type PhaseChange = keyof typeof CHANGES;

/**
 * Returns the phase that follows the event `change`. An event that does not apply to the current
 * phase is ignored, as when a test's function finishes after the test has timed out.
 */
export function phaseAfter(phase: Phase, change: PhaseChange): Phase {
  const { from, to }: { from: readonly Phase[]; to: Phase } = CHANGES[change];
  return from.includes(phase) ? to : phase;
}
