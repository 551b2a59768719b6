import { watchReturnedPromises } from '../../../environment/src/jest/call-watching';
import { startFile } from '../../testing/test-file';

/** Runs `body` as a test, and gives the first line of each error that the check adds. */
async function findingsOf(failOnUnawaited, body) {
  const { lifecycle, mocker, named, begin } = startFile({ failOnUnawaited });
  watchReturnedPromises(mocker, (call) => lifecycle.notePromise(call, false));
  try {
    // As in a real run, the test starts in a later job than the one that installed the hooks.
    await null;
    const attempt = begin();
    await attempt.run(() => body(named('save', async () => {})));
    await new Promise((resolve) => setImmediate(resolve));
    return attempt.end().failures.map((text) => text.split('\n')[0]);
  } finally {
    lifecycle.endFile();
  }
}

const DROPPED_CALL = 'ExpectationError: save(1) returned a promise that nothing awaited.';
const DROPPED_FUNCTION =
  'ExpectationError: save(1) was awaited by an async function or a Promise.all that nothing awaited.';

const neverAnswering = (save) => save.resolveWith([{ resolves: 1, delay: Infinity }]);
const record = async (save) => void (await save(1));

describe.each([true, 'deep'])('under %j', (level) => {
  test.each([
    ['a dropped call', (save) => void save(1)],
    ['a call that is dropped many times in one place', (save) => [1, 2].forEach((id) => save(id))],
    [
      'a call that is dropped in a for await loop over plain values',
      async (save) => {
        for await (const id of [1]) save(id);
      },
    ],
    [
      'a dropped mock whose own function awaits a plain value',
      (save) => void save.mockImplementation(async () => await await 1)(1),
    ],
  ])('%s fails the test', async (_title, body) => {
    expect(await findingsOf(level, body)).toEqual([DROPPED_CALL]);
  });

  test.each([
    ['an awaited call', record],
    ['a call that ends in catch', (save) => void save(1).catch(() => {})],
    ['fireAndForget', (save) => void save.resolveWith([{ resolves: 1, fireAndForget: true }])(1)],
    [
      'a for await loop over promises',
      async (save) => {
        for await (const saved of [save(1), save(2)]) expect(saved).toBeUndefined();
      },
    ],
    [
      'a promise of a subclass',
      (save) => void save.mockReturnValue(class extends Promise {}.resolve())(1),
    ],
    ['a dropped Promise.allSettled', (save) => void Promise.allSettled([save(1)])],
    [
      'a promise that is resolved from then',
      (save) => new Promise((resolve) => void save(1).then(resolve)),
    ],
    ['a waiting function that ends in catch', (save) => void record(neverAnswering(save)).catch()],
  ])('%s passes', async (_title, body) => {
    expect(await findingsOf(level, body)).toEqual([]);
  });
});

test.each([
  ['a dropped function', (save) => void record(save)],
  ['a dropped function that returns the promise', (save) => void (async () => save(1))()],
  ['a dropped function that awaits twice', (save) => void (async () => await await save(1))()],
  ['a dropped Promise.all', (save) => void Promise.all([save(1)])],
  ['a dropped function that is still waiting', (save) => void record(neverAnswering(save))],
])("%s fails the test only under 'deep'", async (_title, body) => {
  expect(await findingsOf(true, body)).toEqual([]);
  expect(await findingsOf('deep', body)).toEqual([DROPPED_FUNCTION]);
});
