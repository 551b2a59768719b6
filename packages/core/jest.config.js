// The sources are transpiled without type checks.
const tsconfig = { isolatedModules: true, esModuleInterop: true, target: 'es2022', strict: true };

module.exports = {
  displayName: 'core',
  roots: ['<rootDir>/src'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig }] },
};
