/** Runs each file in both projects, one after the other, and swaps which of them goes first. */
module.exports = class AlternatingSequencer {
  sort(tests) {
    const place = ({ path, context }) => {
      const file = Number(/(\d+)\.test\.js$/.exec(path)[1]);
      const isBase = context.config.displayName.name === 'base';
      return 2 * file + ((file + Number(isBase)) % 2);
    };
    return tests.toSorted((a, b) => place(a) - place(b));
  }

  cacheResults() {}
};
