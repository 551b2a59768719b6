const jsc = {
  parser: { syntax: 'ecmascript', jsx: true },
  transform: { react: { runtime: 'automatic' } },
};

module.exports = {
  testEnvironment: 'jest-environment-resolve-with/jsdom',
  testEnvironmentOptions: { resolveWith: { failOnUnmatched: true } },
  transform: { '\\.jsx$': ['@swc/jest', { jsc }] },
};
