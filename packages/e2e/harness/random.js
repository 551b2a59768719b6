/** Returns a function that gives whole numbers below a bound, the same ones for the same seed. */
exports.randomFrom = (seed) => {
  let state = (seed * 2654435761) % 2147483647;
  return (below) => (state = (state * 48271) % 2147483647) % below;
};
