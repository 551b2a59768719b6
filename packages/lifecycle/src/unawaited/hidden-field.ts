/** A field that can be put on any object, and that no other code can see. */
export interface HiddenField<Value> {
  /** Each object can be given a value only once. */
  set(holder: object, value: Value): void;
  get(holder: object): Value | undefined;
}

/**
 * When a base constructor returns an object, a subclass puts its private fields on that object.
 * This lets us add a private field to an object that we did not create.
 */
const GivenObject = function (holder: object): object {
  return holder;
} as unknown as new (holder: object) => object;

/** A hidden field does the job of a `WeakMap`, but is faster when every promise needs an entry. */
export function createHiddenField<Value>(): HiddenField<Value> {
  class Field extends GivenObject {
    readonly #value: Value;

    constructor(holder: object, value: Value) {
      super(holder);
      this.#value = value;
    }

    static get(holder: object): Value | undefined {
      return #value in holder ? holder.#value : undefined;
    }
  }
  return {
    set: (holder, value) => void new Field(holder, value),
    get: (holder) => Field.get(holder),
  };
}
