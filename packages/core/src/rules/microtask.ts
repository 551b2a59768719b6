import type { Realm } from '../comparing/comparison-context';
import { zonePromiseStateOf } from '../kinds/libraries';
import { isObject } from '../values/objects';

/** An async function returns a native promise, whatever the global `Promise` is. */
const RESOLVED = (async () => {})();

/**
 * Runs `callback` once, in a microtask. Fake timers replace `queueMicrotask`, so this uses promises.
 * The test's own `Promise` goes first, since zone.js flushes no other. Any other replacement, such
 * as bluebird, may wait for a timer, so we also use a native promise, and the earlier of the two wins.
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
