import { mergeWithNext } from './event-handlers';

test("in this very run, our handler has been found in Jest's list and has no turn of its own", () => {
  const names = globalThis[Symbol.for('EVENT_HANDLERS')].map(({ name }) => name);
  expect(names.length).toBeGreaterThan(3);
  expect(names.join()).not.toContain('bound');
});

test('the merged handlers run in their order, and the second can be awaited', () => {
  const order = [];
  const ours = () => void order.push('ours');
  const next = () => (order.push('next'), 'a promise');
  const handlers = [() => {}, ours.bind(null), next];
  expect(mergeWithNext({ [Symbol.for('EVENT_HANDLERS')]: handlers }, ours)).toBe(next);
  expect([handlers.length, handlers[1](), order]).toEqual([2, 'a promise', ['ours', 'next']]);
});

test('without such a list, nothing is merged', () => {
  expect(mergeWithNext({}, () => {})).toBeUndefined();
});
