const { readdirSync } = require('node:fs');
const { join } = require('node:path');

const source = join(__dirname, '../src');

/** Each test file, with a title that is the same wherever the checkout is. */
module.exports = readdirSync(source, { recursive: true })
  .filter((file) => file.endsWith('.test.ts'))
  .sort()
  .map((title) => ({ title, path: join(source, title) }));
