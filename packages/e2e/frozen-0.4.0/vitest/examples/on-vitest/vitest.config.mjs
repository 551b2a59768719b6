export default { test: { setupFiles: ['jest-environment-resolve-with/vitest'] } };
