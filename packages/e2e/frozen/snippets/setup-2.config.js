// jest.config.js
const preset = 'jest-environment-resolve-with';

module.exports = {
  projects: [
    { preset, roots: ['<rootDir>/packages/api'] },
    { preset, roots: ['<rootDir>/packages/web'], testEnvironment: 'jsdom' },
  ],
};
