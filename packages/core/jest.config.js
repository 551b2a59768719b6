// The sources are transpiled without type checks. Stryker runs this config in a copy of the folder.
const tsconfig = { isolatedModules: true, esModuleInterop: true, target: 'es2022', strict: true };

module.exports = {
  displayName: 'core',
  roots: ['<rootDir>/src'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig }] },
};
