// docs.test.js runs the examples of docs/missing-await.md. This test checks the report that it quotes.
const { createProject, readFile } = require('./harness/project');
const { blocksIn } = require('./harness/snippets');

test('the report in docs/missing-await.md is the one that its first example gets', () => {
  const page = readFile('docs/missing-await.md');
  const [code, example] = blocksIn(page, 'js');
  const [report] = blocksIn(page, 'text');
  const files = { 'orders.js': code, 'a.test.js': example.replace('test.failing', 'test') };

  const { output } = createProject('jest-30', files, { testEnvironment: 'resolve-with' }).jest();

  expect(output.replace(/^ {4}/gm, '')).toContain(report);
});
