const { performance } = require('node:perf_hooks');
const Reporter = require('jest-environment-resolve-with/reporter').default;

/**
 * Prints how long each test file took, from before its environment is made until its result. With
 * `withReporter` it runs our reporter too, and shares that time among the files of `measured`.
 */
module.exports = class TimingReporter {
  milliseconds = {};

  constructor(globalConfig, { withReporter }) {
    if (withReporter) this.ours = new Reporter(globalConfig);
  }

  onRunStart() {
    this.ours?.onRunStart();
  }

  onTestFileStart() {
    this.start = performance.now();
  }

  onTestFileResult(test) {
    this.ours?.onTestFileResult(test);
    const name = test.context.config.displayName.name;
    (this.milliseconds[name] ??= []).push(performance.now() - this.start);
  }

  onRunComplete(...results) {
    const start = performance.now();
    this.ours?.onRunComplete(...results);
    const { measured } = this.milliseconds;
    const share = (performance.now() - start) / measured.length;
    process.stdout.write(
      JSON.stringify({ ...this.milliseconds, measured: measured.map((it) => it + share) }),
    );
  }
};
