import { startFile } from '../../testing/test-file';

const RULES = [{ resolves: 1 }];
const echo = (value) => value;
const withMethod = (name, given) => Object.assign(startFile().fn(), { [name]: given });

test("rules for another library's resolveWith are refused, with both ways out", () => {
  expect(() =>
    withMethod('resolveWith', echo).resolveWith(RULES),
  ).toThrowErrorMatchingInlineSnapshot(
    `"This mock's resolveWith is another library's, which takes a value, but it got a rule with resolves. For rules, replace the method with a new mock of your own, and call resolveWith on that mock. If the list is the value to resolve to, write mockResolvedValue(list)."`,
  );
});

test('it still takes any other value, and no trap runs', () => {
  const [mock, trap] = [withMethod('resolveWith', echo), jest.fn()];
  const watched = (target) => new Proxy(target, { get: trap, getOwnPropertyDescriptor: trap });
  for (const value of [undefined, { resolves: 1 }, [null], watched(RULES), [watched(RULES[0])]])
    expect(mock.resolveWith(value) === value).toBe(true);
  expect(trap).not.toHaveBeenCalled();
});

test('what cannot be that method is assigned as it is, as an ordinary property', () => {
  const ofAnother = startFile().fn().resolveWith;
  for (const [name, value] of [
    ['verifyRules', echo],
    ['resolveWith', 5],
    ['resolveWith', jest.fn()],
    ['resolveWith', ofAnother],
  ]) {
    const own = Object.getOwnPropertyDescriptor(withMethod(name, value), name);
    expect(own).toEqual({ value, configurable: true, enumerable: true, writable: true });
  }
});

test.each([
  'function (value) { box.value = Promise.resolve(value); }',
  'v => box.mockResolvedValue(v)',
  '(value) => box.mockImplementation(async () => value)',
])('%s takes a value, so it is not given rules', (source) => {
  const theirs = new Function('box', `return ${source}`)(jest.fn());
  expect(() => withMethod('resolveWith', theirs).resolveWith(RULES)).toThrow("another library's");
});

test.each([
  (...given) => jest.fn().resolveWith(...given),
  (rules) => echo(rules),
  (rules) => rules.map((rule) => Promise.resolve(rule.resolves)),
])("%s is a user's own, and is assigned as it is", (own) => {
  expect(withMethod('resolveWith', own).resolveWith).toBe(own);
});
