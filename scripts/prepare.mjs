// `npm pack` can come before any install. An install from git has the root's dev dependencies.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const script = existsSync('node_modules/tsdown') ? 'build' : 'setup';

// `npm pack` prints its result to stdout, where scripts read it.
execSync(`npm run ${script}`, { stdio: ['ignore', process.stderr, process.stderr] });
