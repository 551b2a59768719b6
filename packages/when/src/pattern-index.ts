import { isObject, fingerprintOf } from '@resolve-with/core';

/**
 * An object that was passed to `calledWith` may change after we have indexed it, and a lookup could
 * then fail to find it. So `candidatesFor` returns every pattern that contains an object, unless
 * there are more than this many such patterns.
 */
const FEW = 200;

/**
 * Finds the earlier `calledWith` patterns that may equal a new pattern. Without this index, each
 * new training would be compared with all earlier ones, which takes quadratic time.
 */
export class PatternIndex<Item> {
  /**
   * The items, grouped first by the places where their patterns have matchers (the "shape"), and
   * then by the primitive values in their patterns (the "leaves").
   */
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

  /**
   * Returns the items whose patterns may equal `pattern`. A matcher can equal any value, so the
   * result includes every pattern whose matchers are in different places from those of `pattern`.
   */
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
  // For a pattern of primitives, joining them is quicker than `fingerprintOf`. Trailing `undefined`
  // values are removed, because Jest's `equals` ignores them at the end of an array.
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
