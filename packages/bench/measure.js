const { appendFileSync } = require('node:fs');
const { performance } = require('node:perf_hooks');

function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => Number(sorted[Math.round((sorted.length - 1) * share)].toPrecision(4));
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

function millisecondsOf(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** Takes one sample of each in turn, so that a slow spell of the machine hits all alike. */
function takeTurns(samplers, rounds) {
  const names = Object.keys(samplers);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    // Each round starts one further on, so that none always inherits another's garbage.
    for (const turn of names.keys()) {
      const name = names[(round + turn) % names.length];
      samples[name].push(samplers[name]());
    }
  }
  return samples;
}

/** The median and the quartiles of each sampler's turns. */
function interleave(samplers, rounds) {
  const samples = Object.entries(takeTurns(samplers, rounds));
  return Object.fromEntries(samples.map(([name, values]) => [name, summarize(values)]));
}

/** Hands one row of results to run.mjs. */
function record(row) {
  appendFileSync(process.env.BENCH_ROWS, `${JSON.stringify(row)}\n`);
}

module.exports = { interleave, millisecondsOf, record, summarize, takeTurns };
