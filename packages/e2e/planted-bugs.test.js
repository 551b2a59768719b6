// examples/planted-bugs, which the README quotes, run with plain mocks and with the recommended config.
const { createProject, expectAllToPass, expectFailures, readFolder } = require('./harness/project');

const files = readFolder('examples/planted-bugs');

const BUGS = {
  "finds the customer's email": {
    error: /users\.find has 1 rule.*expected 'user-3', received 'order-7'/s,
    fix: ['users.find(order.id)', 'users.find(order.userId)'],
  },
  'charges the full price if the coupon has expired': {
    error: /failOnUnmatched makes it a failure.*expected 'SPRING', received 'order-7'/s,
    fix: ['coupons.find(order.id)', 'coupons.find(order.coupon)'],
  },
  'saves a cancelled order': {
    error:
      /save\(\{ id: 'order-7', status: 'cancelled' \}\) returned a promise that nothing awaited/,
    fix: ['orders.save(', 'await orders.save('],
  },
};

test('the tests with plain mocks pass', () => {
  const run = createProject('jest-30', files).jest(['--config', 'plain-mocks.config.js']);
  expectAllToPass(run);
  expect(run.files['plain-mocks.test.js'].passed).toEqual(Object.keys(BUGS));
});

test('under the recommended config, each bug fails its test', () => {
  const errors = Object.entries(BUGS).map(([title, { error }]) => [title, error]);
  const run = createProject('jest-30', files).jest();
  expectFailures(run.files['rules.test.js'], Object.fromEntries(errors));
});

test('they pass once the bugs are fixed', () => {
  const fixed = Object.values(BUGS).reduce(
    (source, { fix }) => source.replace(...fix),
    files['orders.js'],
  );
  expectAllToPass(createProject('jest-30', { ...files, 'orders.js': fixed }).jest());
});
