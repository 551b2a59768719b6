module.exports = {
  preset: 'ts-jest',
  // Without this line, the suite runs on jest-when itself.
  moduleNameMapper: { '^jest-when$': 'jest-environment-resolve-with/when' },
};
