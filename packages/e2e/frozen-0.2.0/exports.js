// The entry points that this release added, and what they export.
exports.EXPORTS = {
  '/matchers': ['anyValue', 'instanceOf', 'json', 'partial', 'same', 'strict', 'url'],
};
