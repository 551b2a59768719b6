import {
  asAsyncLoad,
  asAutomocking,
  asLoad,
  innermostLoad,
  isBuildingAutomock,
  loadsStarted,
  runningLoadAfter,
} from './loads';

const raise = () => {
  throw new Error('no');
};

test('of nested loads, the outermost that began after a point counts', () => {
  const before = loadsStarted();
  const seen = asLoad(
    asLoad(() => [0, 1, 2].map((it) => runningLoadAfter(before + it)).concat(innermostLoad())),
  )();
  expect(seen).toEqual([before + 1, before + 2, undefined, before + 2]);
});

test.each([asLoad, asAsyncLoad, asAutomocking])(
  '%p passes on this, the arguments and the result, and ends at a throw',
  (wrap) => {
    const holder = {
      load: wrap(function (...args) {
        return [this, args];
      }),
    };
    expect(holder.load(1, 2)).toEqual([holder, [1, 2]]);
    expect(wrap(raise)).toThrow('no');
    expect([innermostLoad(), isBuildingAutomock()]).toEqual([undefined, false]);
  },
);

test('a callback that a load left behind is no part of it, while another load goes on', async () => {
  const before = loadsStarted();
  let finish, late;
  const slow = asAsyncLoad(async () => {
    await new Promise((resolve) => (finish = resolve));
    return innermostLoad();
  })();
  const look = () => [innermostLoad(), runningLoadAfter(before)];
  asAsyncLoad(() => void (late = Promise.resolve().then(look)))();
  expect(await late).toEqual([undefined, undefined]);
  await asAsyncLoad(async () => void (late = new Promise(setImmediate).then(look)))();
  expect(await late).toEqual([undefined, undefined]);
  finish();
  expect(await slow).toBe(before + 1);
});

test('a load that a finished one has started belongs to itself', async () => {
  const before = loadsStarted();
  const inner = asAsyncLoad(async () => (await 1, runningLoadAfter(before)));
  expect(await asLoad(inner)()).toBe(before + 2);
});
