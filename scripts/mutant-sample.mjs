// A Stryker checker. With SAMPLE=<n> it lets a fixed one in n of the mutants through, picked by a
// hash of its id and SEED. Stryker leaves the others out of the score.
import { createHash } from 'node:crypto';

const oneIn = Number(process.env.SAMPLE ?? 1);

function verdictOn({ id }) {
  const hash = createHash('sha256').update(`${process.env.SEED ?? ''}${id}`);
  const isPicked = hash.digest().readUInt32BE() % oneIn === 0;
  return [id, isPicked ? { status: 'passed' } : { status: 'compileError', reason: 'Not sampled' }];
}

const value = {
  init: async () => {},
  check: async (mutants) => Object.fromEntries(mutants.map(verdictOn)),
};

export const strykerPlugins = [{ kind: 'Checker', name: 'sample', value }];
