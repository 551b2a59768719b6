import { isObject, fingerprintOf } from '@resolve-with/core';

/** Up to this many patterns with objects are all compared, since an object may have changed. */
const FEW = 200;

/** Finds the patterns that may equal a new one, so that training stays linear. */
export class PatternIndex<Item> {
  /** By where the patterns have matchers, and then by their primitives. */
  private readonly shapes = new Map<string, Map<string, Set<Item>>>();
  private readonly places = new Map<Item, Set<Item>>();
  private readonly withObjects = new Set<Item>();

  add(pattern: readonly unknown[], item: Item): void {
    const { shape, leaves } = fingerprint(pattern);
    const byLeaves = this.shapes.get(shape) ?? new Map<string, Set<Item>>();
    const place = byLeaves.get(leaves) ?? new Set();
    this.shapes.set(shape, byLeaves.set(leaves, place.add(item)));
    this.places.set(item, place);
    if (pattern.some(isObject)) this.withObjects.add(item);
  }

  delete(item: Item): void {
    this.places.get(item)?.delete(item);
    this.places.delete(item);
    this.withObjects.delete(item);
  }

  /** A matcher may equal anything, so these include every pattern with matchers in other places. */
  candidatesFor(pattern: readonly unknown[]): Set<Item> {
    if (this.places.size === 0) return new Set();
    const { shape, leaves } = fingerprint(pattern);
    const found = new Set(this.withObjects.size <= FEW ? this.withObjects : []);
    for (const [other, byLeaves] of this.shapes) {
      const places = other === shape ? [byLeaves.get(leaves) ?? []] : byLeaves.values();
      for (const place of places) for (const item of place) found.add(item);
    }
    return found;
  }
}

function fingerprint(pattern: readonly unknown[]): { shape: string; leaves: string } {
  // A pattern of primitives has a quicker way. Jest's `equals` ignores an `undefined` at the end.
  if (!pattern.some(isObject)) {
    return {
      shape: '',
      leaves: pattern
        .map(String)
        .join()
        .replace(/(?:,?undefined)+$/, ''),
    };
  }
  try {
    const { shape, leaves, samples } = fingerprintOf(pattern);
    return { shape, leaves: [...leaves, ...samples].join() };
  } catch {
    return { shape: 'unreadable', leaves: '' };
  }
}
