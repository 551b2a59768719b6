// `/when` runs inside the test, and the lifecycle outside it. These marks are shared by name.

/** On the implementation that answers by trainings. It holds the `Layer`. */
export const LAYER = Symbol.for('jest-environment-resolve-with.layer');
/** On the implementation that answers by rules. */
export const RULES = Symbol.for('jest-environment-resolve-with.rules');
