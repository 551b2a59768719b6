// `rule(n, patterns)` gives the arguments of rule n, and `call(n)` those of a call that it answers.
// A call never passes the very object that its rule holds.
const same = (make) => ({ rule: make, call: make });

module.exports = {
  'a primitive key': same((n) => [`user-${n}`]),
  'a key in the second argument': same((n) => ['GET', `/users/${n}`]),
  'flat objects': same((n) => [{ kind: 'user', id: n, active: true }]),
  'nested objects': same((n) => [{ kind: 'user', query: { where: { id: n }, limit: 10 } }]),
  objectContaining: {
    sizes: [3],
    rule: (n, { containing }) => [containing({ kind: 'user', id: n })],
    call: (n) => [{ kind: 'user', id: n, active: true }],
  },
  partial: {
    sizes: [3],
    rule: (n, { containing, partial = containing }) => [partial({ kind: 'user', id: n })],
    call: (n) => [{ kind: 'user', id: n, active: true }],
  },
  'a mix with matchers': {
    rule(n, { anyNumber, that }) {
      if (n % 10 === 1) return [`user-${n}`, anyNumber()];
      return n % 10 === 2 ? [that((key) => key === `user-${n}`), n] : [`user-${n}`, n];
    },
    call: (n) => [`user-${n}`, n],
  },
  'falling to the default': {
    rule: (n) => [`user-${n}`],
    call: (n) => [`guest-${n}`],
    fallback: 'default',
  },
};
