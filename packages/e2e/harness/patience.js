/** The time limit of tests and child processes: far above what any takes on a busy machine. */
exports.PATIENCE = 300_000;
