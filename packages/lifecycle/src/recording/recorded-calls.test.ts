import { ModuleMocker } from 'jest-mock';
import { recordedCallsAfter } from './recorded-calls';

test('gives the calls after a point, in their order', () => {
  const mocker = new ModuleMocker(globalThis);
  const mocks = [mocker.fn(), mocker.fn()];
  [0, 0, 1, 0, 1].forEach((which, at) => mocks[which](at + 1));
  expect(recordedCallsAfter(2, mocks).flatMap((it) => it.args)).toEqual([3, 4, 5]);
  expect(recordedCallsAfter(4, mocks)).toMatchObject([{ mock: mocks[1], args: [5], order: 5 }]);
});

test('reads only 100 calls of a mock', () => {
  const busy = new ModuleMocker(globalThis).fn();
  for (let n = 0; n < 101; n++) busy(n);
  expect(recordedCallsAfter(0, [busy]).at(-1).args).toEqual([99]);
});
