import { createResponseResolver } from '../../core/src/public';
import { startFile } from '../testing/test-file';

test("a mock of a resolver verifies the resolver's rules, and explains them until it has its own", () => {
  const mock = startFile().named(
    'find',
    createResponseResolver({ resolverRules: [{ expectCalls: 1 }] }),
  );
  expect(mock.explainRules().text).toMatch(/^The resolver has 1 rule/);
  expect(mock.verifyRules).toThrow('The resolver: rule 0');
  mock.resolveWith([]);
  expect(mock.explainRules().text).toMatch(/^find has 0 rules/);
  expect(mock.verifyRules).toThrow('The resolver: rule 0');
});

test('a mock of any other function has nothing to verify', () => {
  const mock = startFile().named('find', () => 1);
  expect([mock.verifyRules(), mock.explainRules().rules]).toEqual([undefined, []]);
});

test('explainRules names the lists that were dropped, and no others', () => {
  const mock = startFile().named('find').resolveWith([]);
  expect(mock.explainRules().text).not.toContain('dropped');
  expect(mock.mockReturnValue(1).resolveWith([]).explainRules().text).toMatch(
    /Its rules from [\w.-]+:\d+ were dropped/,
  );
});

test("a concurrent test verifies its own rules, and not another's", () => {
  const { fn, begin, lifecycle } = startFile();
  const [mock, left, right] = [fn(), begin({ isConcurrent: true }), begin({ isConcurrent: true })];
  left.run(() => mock.resolveWith([{ expectCalls: 1 }]));
  [left, right].forEach((it) => it.run(mock.verifyRules));
  expect([left, right].map((it) => it.end().thrown.length)).toEqual([1, 0]);
  lifecycle.endFile();
});

test('the runner is asked to catch up before a declaration and a call, and hears of each list', () => {
  const [catchUp, onDeclare] = [jest.fn(), jest.fn()];
  const mock = startFile({}, undefined, { catchUp, onDeclare }).fn();
  for (const step of [() => mock.resolveWith([], 1), mock.explainRules]) {
    catchUp.mockClear();
    step();
    expect(catchUp).toHaveBeenCalled();
  }
  expect(onDeclare).toHaveBeenCalledTimes(1);
});
