// Under `projects`, a preset counts only where each project names it.
const preset = 'jest-environment-resolve-with';

module.exports = {
  projects: [
    { displayName: 'api', preset, roots: ['<rootDir>/packages/api'] },
    { displayName: 'web', preset, roots: ['<rootDir>/packages/web'], testEnvironment: 'jsdom' },
  ],
};
