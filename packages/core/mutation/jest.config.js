module.exports = {
  rootDir: '..',
  testMatch: ['<rootDir>/mutation/all-tests.js'],
  testEnvironment: require.resolve('./environment.js'),
  transform: require('../jest.config').transform,
};
