// The one use of jest-circus's private list of event handlers, which Jest 30 keeps on the global.
import type { Circus } from '@jest/types';

export type EventHandler = (event: Circus.Event, state: Circus.State) => void | Promise<void>;

/**
 * Jest awaits each handler for each event, which makes small tests 7% slower even if the handler is
 * empty. Ours never waits, so it can share a turn with the next one, in the same order.
 *
 * Call it from inside `handler`, and hand the running event to the handler that it returns, if any.
 * Where the list is not as expected, this does nothing, and only speed is lost.
 */
export function mergeWithNext(global: object, handler: EventHandler): EventHandler | undefined {
  const found: unknown = Reflect.get(global, Symbol.for('EVENT_HANDLERS'));
  const handlers = Array.isArray(found) ? (found as EventHandler[]) : [];
  const position = handlers.findIndex(({ name }) => name === `bound ${handler.name}`);
  const next = position < 0 ? undefined : handlers[position + 1];
  if (next) {
    handlers.splice(position, 2, (event, state) => {
      void handler(event, state);
      return next(event, state);
    });
  }
  return next;
}
