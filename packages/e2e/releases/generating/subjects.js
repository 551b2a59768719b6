// The ways to make the mock that a program gives its rules to. On Vitest, `jest` stands for `vi`.

const PLAIN = { '0.1.0': [{ subject: 'empty mock', source: 'jest.fn()' }] };

const FUNCTIONS = {
  '0.1.0': Object.entries({
    'empty mock': 'jest.fn()',
    'implemented mock': "jest.fn(() => 'own')",
    'async mock': "jest.fn(async () => 'own')",
    spy: "jest.spyOn(service, 'find')",
    'silenced spy': "jest.spyOn(service, 'find').mockImplementation()",
    'stubbed spy': "jest.spyOn(service, 'find').mockReturnValue('stub')",
    'automocked function': 'automock().find',
    'automocked method': 'new (automock().Client)().send',
    'automocked method with a stubbed prototype':
      "((Client) => (Client.prototype.send.mockReturnValue('stub'), new Client().send))(automock().Client)",
    'mock with its own resolveWith':
      '((inner) => Object.assign(jest.fn((...args) => inner(...args)), { resolveWith: (...given) => inner.resolveWith(...given) }))(jest.fn())',
  }).map(([subject, source]) => ({ subject, source })),
};

const CLASSES = {
  '0.1.0': Object.entries({
    'fake class': 'jest.fn(Fake)',
    'fake class, set later': 'jest.fn().mockImplementation(Fake)',
    'fake class with a parent':
      '((it) => (Object.setPrototypeOf(it.prototype, EventEmitter.prototype), it))(jest.fn(Fake))',
    'fake class with a shared prototype':
      'Object.assign(jest.fn(Fake), { prototype: class extends EventEmitter {}.prototype })',
    factory: "jest.fn(function () { return { made: 'by a factory' }; })",
    'spied class': "jest.spyOn(service, 'Client')",
    'silenced spied class': "jest.spyOn(service, 'Client').mockImplementation()",
    'automocked class': 'automock().Client',
    'automocked class with a fake': 'automock().Client.mockImplementation(Fake)',
  }).map(([subject, source]) => ({ subject, source, isClass: true })),
};

module.exports = { CLASSES, FUNCTIONS, PLAIN };
