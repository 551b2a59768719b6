const { performance } = require('node:perf_hooks');

/** Prints how long each test file took, from before its environment is made until its result. */
module.exports = class TimingReporter {
  milliseconds = {};

  onTestFileStart() {
    this.start = performance.now();
  }

  onTestFileResult({ context }) {
    (this.milliseconds[context.config.displayName.name] ??= []).push(
      performance.now() - this.start,
    );
  }

  onRunComplete() {
    process.stdout.write(JSON.stringify(this.milliseconds));
  }
};
