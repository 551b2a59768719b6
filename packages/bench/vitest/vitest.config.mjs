// Two projects run the same files without rules, with and without our line.
const setupFiles = ['jest-environment-resolve-with/vitest'];
const project = (name, include, test) => ({ test: { name, include: [include], ...test } });

export default {
  test: {
    fileParallelism: false,
    projects: [
      project('calls', 'calls.vitest.mjs', { setupFiles, testTimeout: 1_800_000 }),
      project('ours', 'no-rules.vitest.mjs', { setupFiles }),
      project('stock', 'no-rules.vitest.mjs'),
    ],
  },
};
