import { refuseMisplacedOptions } from './misplaced-options';

const check = (parts) => () => refuseMisplacedOptions('provide', parts);
const on = { failOnUnused: true };

test.each([
  ['provide', { provide: on }],
  ['provide.resolve-with', { provide: { 'resolve-with': on } }],
  ['provide.resolvewith', { provide: { resolvewith: on } }],
  ['other', { provide: { resolveWith: { failOnUnmatched: true } }, other: on }],
  ['other.resolveWith', { other: { resolveWith: on } }],
])('an option in %s is refused, with the line to write', (path, parts) => {
  expect(check(parts)).toThrow(
    `failOnUnused has no effect in ${path}. Write provide: { resolveWith: { failOnUnused: true } }.`,
  );
});

test('the advice has the value that the user gave', () => {
  expect(check({ provide: { shareConcurrentRules: false } })).toThrow(
    '{ shareConcurrentRules: false }',
  );
});

test.each([
  ['the right place', { provide: { resolveWith: on } }],
  ["another tool's options", { provide: { linter: on, port: 3000 } }],
  ['a key of the same name with another kind of value', { provide: { failOnUnused: ['a.js'] } }],
  ['a value that changes nothing', { provide: { failOnUnused: false } }],
  ['an option that the right place sets too', { provide: { ...on, resolveWith: on } }],
  ['parts that are missing', { provide: undefined, other: { resolveWith: null } }],
])('%s is accepted', (_title, parts) => {
  expect(check(parts)).not.toThrow();
});
