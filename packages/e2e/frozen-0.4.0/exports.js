exports.EXPORTS = { '/vitest-reporter': ['default'] };
