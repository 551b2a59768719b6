// These tests run in the built environment, so build before you run them. Cases in which a test has
// to fail are in packages/e2e.
import { createResponseResolver } from '../../core/src/public';
import { mock, mockDeep, mockReset } from 'jest-mock-extended';

const MISS = 'No matching response found';

test('a default is present when it is passed, even as undefined', () => {
  expect(jest.fn().resolveWith([], undefined)()).toBeUndefined();
  expect(jest.fn().resolveWith([])).toThrow(MISS);
});

test('a miss throws on a spy too, and names it', () => {
  const spy = jest.spyOn({ total: () => 1 }, 'total').resolveWith([{ args: ['free'] }]);
  expect(spy).toThrow(
    expect.objectContaining({ explanation: expect.stringMatching(/^total has/) }),
  );
});

test('bad input leaves the mock as it was', () => {
  const f = jest.fn(() => 'original');
  expect(() => f.resolveWith([{ response: 1, expectCalls: 1 }, { returns: 2 }])).toThrow(
    'Invalid rule 1',
  );
  expect(f()).toBe('original');
});

test('callThrough runs what came before the oldest list, not an older list', () => {
  const f = jest.fn(() => 'original').resolveWith([{ response: 'older' }]);
  expect(f.resolveWith([{ callThrough: true }])()).toBe('original');
  expect(f.mockReturnValue('replaced').resolveWith([{ callThrough: true }])()).toBe('replaced');
  expect(f.mockReset().resolveWith([{ callThrough: true }])()).toBeUndefined();
});

test('whenCalledWith branches go before the rules, whichever came first', () => {
  const [f, g] = [jest.fn().resolveWith([{ response: 'rule' }]), jest.fn()];
  for (const it of [f, g]) it.whenCalledWith(1).mockReturnValue('branch');
  g.resolveWith([{ response: 'rule' }]);
  f.resolveWith([{ args: [3], response: 'newer' }]);
  expect([f(1), f(2), f(3), g(1), g(2)]).toEqual(['branch', 'rule', 'newer', 'branch', 'rule']);
});

test('a whenCalledWith branch takes a call before a ban does', () => {
  const f = jest.fn().resolveWith([{ expectCalls: 0 }]);
  f.whenCalledWith(1).mockReturnValue('branch');
  expect(f(1)).toBe('branch');
});

test('a mock answers as a constructor', () => {
  const instance = { id: 1 };
  expect(new (jest.fn().resolveWith([{ args: ['url'], response: instance }]))('url')).toBe(
    instance,
  );
});

test('resolveWith works when it is taken off its mock', () => {
  const f = jest.fn();
  const { resolveWith } = f;
  expect(resolveWith([{ response: 1 }])).toBe(f);
  expect(f()).toBe(1);
});

test('verifyRules checks at once, dropped rules too, and by the name that they had', () => {
  const f = jest
    .fn()
    .mockName('save')
    .resolveWith([{ expectCalls: 1 }]);
  const rules = f.getMockImplementation();
  f.mockReset();
  expect(() => f.verifyRules()).toThrow(/^save: rule 0 .* expected 1 call, but got 0$/);
  rules();
  expect(() => f.verifyRules()).not.toThrow();
});

test('a mock without rules has nothing to explain', () => {
  expect(jest.fn().explainRules()).toEqual({
    text: 'jest.fn() has 0 rules and no default.',
    rules: [],
    unmatched: [],
    unmatchedCount: 0,
  });
});

describe('an implementation that is put back after its rules have ended', () => {
  const f = jest.fn(() => 'original');
  let saved;
  test.each([1, 2])('runs what the mock ran before (%i)', () => {
    if (saved) f.mockImplementation(saved);
    expect(f()).toBe('original');
    saved = f.resolveWith([{ response: 'rule' }]).getMockImplementation();
  });
});

describe('the shared mocks of jest-mock-extended', () => {
  const service = mock();
  const deep = mockDeep();

  test.each([1, 2])('carry no rules into the next test (%i)', (n) => {
    expect([service.get(), deep.users.get()]).toEqual([undefined, undefined]);
    service.get.resolveWith([{ response: n }]);
    deep.users.get.resolveWith([{ args: [1], response: n }, { callThrough: true }]);
    expect([service.get(), deep.users.get(1), deep.users.get(2)]).toEqual([n, n, undefined]);
  });

  test('drop their rules on its mockReset', () => {
    service.find.resolveWith([{ response: 1 }]);
    mockReset(service);
    expect(service.find()).toBeUndefined();
  });
});

test('a mock of a resolver verifies and explains the resolver, beneath rules of its own too', () => {
  const f = jest.fn(createResponseResolver({ resolverRules: [{ args: [1], expectCalls: 1 }] }));
  expect(f.explainRules().text).toMatch(/^The resolver has 1 rule/);
  expect(() => f.verifyRules()).toThrow('expected 1 call');
  expect(() => f.resolveWith([{ callThrough: true }]).verifyRules()).toThrow('expected 1 call');
  f(1);
  f.verifyRules();
});

test('a function bound from an automock has no methods of ours', () => {
  const bound = jest.createMockFromModule('node:os').hostname.bind(null);
  expect([bound.resolveWith, bound.draftRules]).toEqual([undefined, undefined]);
});

test("draftRules gives a promise of the test's realm, with the rules of a spy's real calls", async () => {
  const shop = { price: async (sku) => sku.length };
  const spy = jest.spyOn(shop, 'price');
  await shop.price('tea');
  expect(spy.draftRules()).toBeInstanceOf(Promise);
  expect(await spy.draftRules()).toBe("[\n  { args: ['tea'], resolves: 3 },\n]");
});
