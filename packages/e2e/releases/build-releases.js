// Builds each released commit from git, and links it to this checkout's Jest as an install.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const linkCheckout = require('../harness/link');
const { RELEASED_COMMITS } = require('../harness/versions');

/** A commit never changes, so its build is kept for the next run. */
function build(commit) {
  const folder = join(tmpdir(), 'resolve-with-releases', commit);
  if (fs.existsSync(join(folder, 'is-built'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  const archive = execSync(`git archive ${commit}`, {
    cwd: join(__dirname, '../../..'),
    maxBuffer: 2 ** 28,
  });
  execSync('tar -x', { cwd: folder, input: archive });
  execSync('npm run setup', { cwd: folder, stdio: 'pipe' });
  fs.writeFileSync(join(folder, 'is-built'), '');
  return folder;
}

module.exports = () => {
  linkCheckout();
  for (const [version, commit] of Object.entries(RELEASED_COMMITS))
    linkCheckout.addInstall(version, build(commit));
};
