// General helpers that the other packages import from this package. None of them knows about rules.

// These helpers inspect and print the user's values.
export { isOneShot } from './kinds/collections';
export { fingerprintOf } from './proving/fingerprint';
export { peek } from './values/inert';
export {
  callbackOf,
  isClass,
  isError,
  isObject,
  isPlainObject,
  ownValue,
  sourceOf,
} from './values/objects';
export { Snapshot, withoutGetters } from './kinds/snapshot';
export { printBrief, printCall, printEach, printResult } from './printing/print';
export { sketch, sketchCall } from './printing/sketch';
export { isMockFunction } from './runtime/mock-function';

// These helpers deal with options, text, stack traces and Node's built-in modules.
export { readFlags } from './rules/bad-input';
export { append } from './values/grouping';
export { cwd, fs, types, withoutColours, withoutSpies } from './runtime/node-modules';
export { type Caller, isLibrary, type Place, showPlace, Site } from './runtime/site';
export {
  clip,
  compareText,
  escapeControls,
  firstLines,
  indent,
  plural,
  safeName,
} from './text/text';
