import { ModuleMocker } from 'jest-mock';
import { MockRoll } from './mock-roll';

function rollOf(...areInTest) {
  const [roll, mocker] = [new MockRoll(), new ModuleMocker(globalThis)];
  const mocks = areInTest.map(() => mocker.fn());
  mocks.forEach((mock, at) => roll.add(mock, areInTest[at]));
  return { roll, mocks, argsAfter: (order) => roll.callsAfter(order).flatMap((it) => it.args) };
}

test("it gives the calls after a point in their order, and lets go of a test's mocks", () => {
  const {
    roll,
    mocks: [lasting, ofTest],
    argsAfter,
  } = rollOf(false, true);
  [lasting, lasting, ofTest, lasting, ofTest].forEach((mock, at) => mock(at + 1));
  expect(argsAfter(2)).toEqual([3, 4, 5]);
  expect(roll.callsAfter(4)).toEqual([{ mock: ofTest, args: [5], order: 5 }]);
  roll.forgetThoseOfTest();
  expect(argsAfter(0)).toEqual([1, 2, 4]);
});

test('it keeps 20,000 mocks, and reads 100 calls of each', () => {
  const {
    roll,
    mocks: [busy],
    argsAfter,
  } = rollOf(true);
  for (let n = 0; n < 101; n++) busy(n);
  expect(argsAfter(0).at(-1)).toBe(99);
  const calledOnce = { mock: { calls: [['once']], invocationCallOrder: [500] } };
  for (let n = 0; n <= 20_000; n++) roll.add(calledOnce, false);
  expect(argsAfter(499)).toHaveLength(20_000);
});
