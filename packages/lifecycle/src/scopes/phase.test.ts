import { phaseAfter } from './phase';

const PHASES = ['body', 'hooks', 'set aside', 'idle', 'ended', 'timed out'] as const;

test.each([
  ['start body', ['hooks'], 'body'],
  ['finish body', ['body'], 'hooks'],
  ['start hook', ['body', 'idle'], 'hooks'],
  ['finish child', ['hooks'], 'idle'],
  ['set aside', ['body', 'hooks', 'idle'], 'set aside'],
  ['resume', ['set aside'], 'idle'],
  ['end', PHASES.slice(0, 4), 'ended'],
  ['end after timeout', PHASES.slice(0, 4), 'timed out'],
])('"%s" leads from %j to %j, and leaves any other phase as it is', (change, from, to) => {
  expect(PHASES.map((it) => phaseAfter(it, change))).toEqual(
    PHASES.map((it) => (from.includes(it) ? to : it)),
  );
});
