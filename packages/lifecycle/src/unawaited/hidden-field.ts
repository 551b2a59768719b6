/** A field that can be put on any object, and that no other code can see. */
export interface HiddenField<Value> {
  /** Each object can be given a value only once. */
  set(holder: object, value: Value): void;
  get(holder: object): Value | undefined;
}

/** A constructor that returns an object makes that object the `this` of a subclass's fields. */
const GivenObject = function (holder: object): object {
  return holder;
} as unknown as new (holder: object) => object;

/** This does the job of a `WeakMap`, which is several times slower when every promise is a key. */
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
