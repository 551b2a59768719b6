export default { testEnvironment: 'jest-environment-resolve-with', transform: {} };
