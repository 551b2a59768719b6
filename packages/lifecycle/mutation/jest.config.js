// Stryker runs from the root, since the lifecycle needs the other packages.
module.exports = {
  ...require('../jest.config'),
  rootDir: require('node:path').join(__dirname, '..'),
};
