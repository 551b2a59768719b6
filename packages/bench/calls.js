// The calls that a contender gets, and how they are timed.
const { millisecondsOf } = require('./measure');

// Long enough for each sample to hold its share of garbage collection.
const SAMPLE_MS = 100;
const MAX_CALLS = 100_000;
const GOLDEN_RATIO = 0.618033988749895;

const range = (length) => Array.from({ length }, (_, n) => n);

/** Calls in an order that covers the rules evenly, however few of them a slow contender gets to. */
function callsOf(workload, size) {
  return range(10_000).map((turn) => {
    const n = Math.floor(((turn * GOLDEN_RATIO) % 1) * size);
    return { args: workload.call(n), answer: workload.fallback ?? `answer-${n}` };
  });
}

/** Returns a function that measures µs per call, and that throws on a wrong answer. */
function samplerOf(fn, calls, forgetCalls, fixedCount) {
  let turn = 0;
  let count = fixedCount ?? 5;
  function sample() {
    const elapsed = millisecondsOf(() => {
      for (let left = count; left > 0; left--) {
        const { args, answer } = calls[turn++ % calls.length];
        if (fn(...args) !== answer) throw new Error(`A wrong answer to ${JSON.stringify(args)}`);
      }
    });
    forgetCalls?.();
    const microseconds = (elapsed * 1000) / count;
    count =
      fixedCount ?? Math.min(Math.max(Math.round((SAMPLE_MS * 1000) / microseconds), 3), MAX_CALLS);
    return microseconds;
  }
  // These warm the code up and settle the count.
  range(3).forEach(sample);
  return sample;
}

module.exports = { callsOf, range, samplerOf };
