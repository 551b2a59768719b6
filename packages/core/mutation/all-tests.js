// Every test in one file, since Stryker starts Jest anew for each of thousands of mutants.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { customTestersOf } = require('../src/kinds/jest-matchers');

const source = join(__dirname, '../src');
// The slow files come last.
const LAST = ['miss', 'print', 'draft', 'comparison', 'rule-set'];
const placeOf = (file) => LAST.findIndex((name) => file.endsWith(`${name}.test.ts`));

const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.test.ts'));
for (const file of files.sort((a, b) => placeOf(a) - placeOf(b))) {
  describe(file, () => {
    // Jest has no way to remove a custom tester, which would reach the next file here.
    afterAll(() => void customTestersOf(globalThis).splice(0));
    require(join(source, file));
  });
}
