import type { Realm } from '../comparing/comparison-context';
import { zonePromiseStateOf } from '../kinds/libraries';
import { isObject } from '../values/objects';

/** An async function always returns a native promise, even if the global `Promise` was replaced. */
const RESOLVED = (async () => {})();

/**
 * Runs `callback` once, in a microtask. Fake timers replace `queueMicrotask`, so we use up to two
 * promises instead, and the first of them to react runs the callback:
 * - A promise from the test's global `Promise`, because zone.js flushes only its own promises.
 * - A native promise, unless zone.js is in use. The test may have replaced `Promise` with a library
 *   such as bluebird, which may run its callbacks only after a timer.
 */
export function inMicrotask(callback: () => void, realm: Partial<Realm>): void {
  let hasRun = false;
  const runOnce = (): void => {
    if (hasRun) return;
    hasRun = true;
    callback();
  };
  // The test may have removed `Promise`, or put a mock in its place.
  const ofTest = (realm.Promise as Partial<PromiseConstructor> | undefined)?.resolve?.();
  if (isObject(ofTest)) void ofTest.then(runOnce);
  if (!zonePromiseStateOf(ofTest)) void RESOLVED.then(runOnce);
}
