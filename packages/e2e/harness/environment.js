// The environment of the end-to-end tests themselves, not of the projects that they run.
const { TestEnvironment } = require('jest-environment-node');
const { skipIfLeftOut } = require('./skipping');

module.exports = class extends TestEnvironment {
  handleTestEvent({ name, test }) {
    if (name === 'test_done') skipIfLeftOut(test);
  }
};
