// Every test in one file, since Stryker starts Jest anew for each of thousands of mutants.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');

const source = join(__dirname, '../src');
// The slow files come late, and the one that adds custom testers for good comes last.
const LAST = ['miss', 'print', 'equality', 'rule-set', 'jest-matchers'];
const placeOf = (file) => LAST.findIndex((name) => file.endsWith(`${name}.test.ts`));

const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.test.ts'));
for (const file of files.sort((a, b) => placeOf(a) - placeOf(b))) {
  describe(file, () => void require(join(source, file)));
}
