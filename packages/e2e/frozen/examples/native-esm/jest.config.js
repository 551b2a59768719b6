export default { testEnvironment: 'resolve-with', transform: {} };
