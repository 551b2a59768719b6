import { brandAsOurs, isOurError } from './brand';
import { withRemark } from './errors';
import { createResponseResolver, ExpectationError } from '../public';

function miss() {
  try {
    createResponseResolver({})();
  } catch (error) {
    return error;
  }
}

test('a miss, its copy with a remark and a branded entry are ours, and print as errors do', () => {
  const errors = [miss(), withRemark(miss(), 'Caught.'), brandAsOurs(new Error('log'))];
  expect(errors.map(isOurError)).toEqual([true, true, true]);
  expect(errors.map(String)).toEqual(errors.map((it) => `${it.name}: ${it.message}`));
  expect(errors.flatMap(Object.keys)).toEqual([]);
});

test("nothing that the user's code makes is ours, whatever its fields", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const values = [
    { name: 'ExpectationError', explanation: 'why', draft: '' },
    Object.freeze({ explanation: 'why' }),
    new ExpectationError('made by the user'),
    new Error('wrapped', { cause: miss() }),
    Object.defineProperty({}, 'toString', { get: () => proxy.boom }),
    { toString: () => 'text' },
    proxy,
    null,
    'explanation',
  ];
  expect(values.map(isOurError)).toEqual(values.map(() => false));
});
