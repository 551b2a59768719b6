const { installTools, pack } = require('../harness/install');

module.exports = async () => {
  process.env.E2E_TARBALL = await pack();
  await installTools(process.env.E2E_HOME);
};
