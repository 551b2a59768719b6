import { isObject } from '../comparing/objects';
import type { Realm } from '../comparing/comparison-context';

/**
 * To build a component stack, React calls each component with no arguments, and with the console
 * silenced by a function that has this mark. That is no call of the test's.
 */
export function isCallByReact(realm: Realm): boolean {
  const { log } = realm.console as { log?: unknown };
  return isObject(log) && Object.hasOwn(log, '__reactDisabledLog');
}

/** React expects its call to throw, and reads the stack of the error. */
export function refuseCallByReact(realm: Realm): void {
  if (isCallByReact(realm)) throw new realm.Error('React called this to build a component stack');
}
