/**
 * What a scope is doing.
 * - `body`: the function of the test or the `describe` is running.
 * - `hooks`: one of its hooks is running, or was the last thing to run.
 * - `set aside`: a `describe` has been defined, and waits for its turn.
 * - `idle`: a `describe` or the file is between two of its tests.
 * - `timed out`: it has ended, but its code may still be running.
 */
export type Phase = 'body' | 'hooks' | 'set aside' | 'idle' | 'ended' | 'timed out';

const LIVE: readonly Phase[] = ['body', 'hooks', 'set aside', 'idle'];

/** Every way in which a phase can change. */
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

/** A change from any other phase changes nothing, as when a body finishes after its test timed out. */
export function phaseAfter(phase: Phase, change: PhaseChange): Phase {
  const { from, to }: { from: readonly Phase[]; to: Phase } = CHANGES[change];
  return from.includes(phase) ? to : phase;
}
