import { runInNewContext } from 'node:vm';
import { createError, withRemark } from './errors';
import { createResponseResolver, ExpectationError, NoMatchingResponseError } from '../public';
import { Site } from '../runtime/site';

function create(content, realm = globalThis) {
  const site = new Site(create);
  return createError(realm, 'ExpectationError', {
    message: 'message',
    explain: () => ({ explanation: 'why' }),
    site,
    ...content,
  });
}

test("an error is its realm's Error, and an instance of its own class in any realm", () => {
  const realm = runInNewContext('({ Error })');
  const error = create({}, realm);
  expect(
    [realm.Error, ExpectationError, NoMatchingResponseError].map((it) => error instanceof it),
  ).toEqual([true, true, false]);
  expect([null, 'text', new Error()].some((it) => it instanceof ExpectationError)).toBe(false);
  expect([error.name, error.constructor.name]).toEqual(['ExpectationError', 'ExpectationError']);
  expect(create().constructor).toBe(ExpectationError);
});

test("a user's subclass has only its own instances", () => {
  class Mine extends ExpectationError {
    name = 'Mine';
  }
  expect([
    new Mine() instanceof Mine,
    new Mine() instanceof ExpectationError,
    create() instanceof Mine,
  ]).toEqual([true, true, false]);
  expect(new Mine().explanation).toBe('');
});

test('an error holds nothing enumerable, and can be renamed and given another stack', () => {
  const error = create();
  expect(Object.keys(error)).toEqual([]);
  Object.assign(error, { stack: 'other', name: 'Other' });
  expect([error.stack, error.name]).toEqual(['other', 'Other']);
});

test('the stack holds the explanation, which is made once, and then the caller', () => {
  const explain = jest.fn(() => ({ explanation: 'why' }));
  const error = create({ explain });
  expect(explain).not.toHaveBeenCalled();
  expect(error.stack).toMatch(/^ExpectationError: message\n\nwhy\n +at .*errors.test.ts/);
  expect([error.explanation, explain.mock.calls.length]).toEqual(['why', 1]);
});

test('the message and the explanation are bounded', () => {
  const { message, explanation } = create({
    message: 'x'.repeat(2_001),
    explain: () => ({ explanation: '😀'.repeat(9_000) }),
  });
  expect(message).toBe(`${'x'.repeat(1_999)}…`);
  expect(explanation).toBe(`${'😀'.repeat(4_999)}…`);
  expect(create({ message: 'x'.repeat(2_000) }).message).toBe('x'.repeat(2_000));
});

test('no line of the text can be taken for a frame', () => {
  const error = create({
    message: 'one\nat a:1:1',
    explain: () => ({ explanation: 'look at this\n  at b:1:1\nattic' }),
  });
  expect(error.stack).toContain(`${error.message}\n\n${error.explanation}`);
  expect(error.stack).toContain('one\nat\\x20a:1:1\n\nlook at this\n  at\\x20b:1:1\nattic');
});

test("the stack starts at the user's call, not in jest.fn", () => {
  const f = jest.fn(createResponseResolver({}));
  expect(() => f()).toThrow(
    expect.objectContaining({ stack: expect.stringMatching(/undefined }\n +at .*errors.test.ts/) }),
  );
});

test("a miss leaves the limit on other errors' stacks as it was", () => {
  const { stackTraceLimit } = Error;
  expect(createResponseResolver({})).toThrow('No matching response');
  expect(Error.stackTraceLimit).toBe(stackTraceLimit);
});

test("a copy with a remark has the explanation, though the user's code rewrote the error", () => {
  const error = create();
  const frames = error.stack.match(/\n +at .*/g).join('');
  Object.assign(error, { message: 'context: message', stack: `Error: other${frames}` });
  expect(withRemark(error, 'Caught.').stack).toBe(
    `ExpectationError: context: message\n\nCaught.\n\nwhy${frames}`,
  );
});
