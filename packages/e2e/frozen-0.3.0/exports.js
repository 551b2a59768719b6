exports.EXPORTS = {
  '/matchers': [
    'anyValue',
    'instanceOf',
    'json',
    'partial',
    'same',
    'strict',
    'template',
    'text',
    'url',
  ],
  '/reporter': ['default'],
};
