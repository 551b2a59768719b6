// Values for which Jest's equality gives a false match or does harm.
import { Buffer } from 'node:buffer';
import { types } from 'node:util';
import { type Fields, isObject, tagOf } from '../values';

/** Reading it would use it up. */
function isOneShot(value: Fields): boolean {
  if (typeof value.next === 'function' && Symbol.asyncIterator in value) return true;
  const iterate = value[Symbol.iterator];
  if (typeof iterate !== 'function' || Array.isArray(value)) return false;
  try {
    return iterate.call(value) === iterate.call(value);
  } catch {
    return false;
  }
}

export function comparesByIdentity(value: Fields): boolean {
  if (types.isProxy(value) && typeof value.aMethodThatNoObjectHas === 'function') return true;
  return tagOf(value) === '[object Promise]' || isOneShot(value);
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (types.isDataView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  return undefined;
}

/** The verdict on two values of one kind whose content Jest cannot see, or else `undefined`. */
export function compareContent(expected: Fields, received: Fields): boolean | undefined {
  if (tagOf(expected) === '[object URL]') return expected.href === received.href;
  const expectedBytes = bytesOf(expected);
  const receivedBytes = bytesOf(received);
  return expectedBytes && receivedBytes && Buffer.compare(expectedBytes, receivedBytes) === 0;
}

const MAX_VALUES_READ = 100_000;

/** Whether reading `root` throws: it holds a revoked proxy, or a getter that throws. */
export function isUnreadable(root: unknown): boolean {
  const found = new Set([root]);
  try {
    for (const value of found) {
      if (!isObject(value) || ArrayBuffer.isView(value) || types.isStringObject(value)) continue;
      const members = types.isMap(value) || types.isSet(value) ? value : Object.values(value);
      for (const member of members) {
        if (found.size < MAX_VALUES_READ && isObject(member)) found.add(member);
      }
    }
    return false;
  } catch {
    return true;
  }
}
