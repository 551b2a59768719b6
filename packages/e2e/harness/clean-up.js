const { rmSync } = require('node:fs');

module.exports = () => {
  if (!process.env.E2E_KEEP) rmSync(process.env.E2E_HOME, { recursive: true, force: true });
};
