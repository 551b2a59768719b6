// On both runners: a report leads to the bug, its advice works, and a user's text stays text.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const {
  createProject,
  expectAllToPass,
  expectTitlesToHold,
  fixture,
} = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const onVitest = (install) => (files) => {
  const project = createVitestProject(install, files, { globals: true });
  return { ...project, ...project.vitest(['--reporter=junit', '--outputFile.junit=junit.xml']) };
};

/** Each runs the files, and writes `junit.xml`. */
const RUNNERS = {
  Jest(files) {
    const config = { testEnvironment: 'resolve-with', transform: {} };
    const project = createProject('jest-30', files, config);
    return { ...project, ...project.jest(['--reporters=default', '--reporters=jest-junit']) };
  },
  ...Object.fromEntries(VITESTS.map((install) => [install, onVitest(install)])),
};

const CAUSES = {
  'keys of a JSON body': 'lacks a field at .body.item_id: expected 7 (the call has .itemId)',
  'a skipped page': 'argument 1 differs at .params.page: expected 3, received 4',
  'the case of a method': "argument 1 differs at .method: expected 'PUT', received 'put'",
  'the order of arguments': 'arguments 1 and 2 are swapped',
  'one boolean in a large object': 'differs at .data.isVerified: expected false, received true',
  'the type of an id, behind a default': "at .where.id: expected 42, received '42'",
  'a missing await': "at .headers.authorization: expected 'Bearer a1', received [Promise]",
  'a wrong unit, in a call whose error is swallowed': 'at .amount: expected 1250, received 12.5',
  'a condition missing from SQL': "IS NULL AND tenant_id = $1 ORDER BY due_date', received",
  'a typo in the name of an event': "expected 'order.shipped', received 'order.shiped'",
  'a call that should be cached': 'used up (times: 1)',
  'a field that leaks': "argument 2 has an extra field at .password: 'hunter2'",
};

describe.each(Object.entries(RUNNERS))('on %s', (_name, run) => {
  test('the cause of each seeded bug is in the first ten lines of our part', () => {
    const { failures } = run(fixture('seeded-bugs')).files['store.test.js'];
    const start = /No matching response|\S+ rule \d+ .* expected \d+ call|Calls to mocks/;
    const heads = Object.entries(failures).map(([title, messages]) => {
      const report = messages.join('\n');
      return [title, report.slice(report.search(start)).split('\n', 10).join('\n')];
    });
    const wanted = Object.entries(CAUSES).map(([title, it]) => [
      title,
      expect.stringContaining(it),
    ]);
    expect(heads).toEqual(wanted);
  });

  test('each piece of advice can be followed', () => {
    expectAllToPass(run(fixture('following-advice')));
  });

  test("a user's text makes no ill-formed XML, and no command for a CI service", () => {
    const { 'user-text.test.js': source } = fixture('printing');
    const { files, folder, output } = run({ 'a.test.js': source });
    const reports = Object.values(files['a.test.js'].failures).flat().join('\n');
    const xml = readFileSync(join(folder, 'junit.xml'), 'utf8');
    expect(files['a.test.js'].passed).toEqual([]);
    expect(xml.match(/<failure/g).length).toBeGreaterThanOrEqual(32);
    expect(xml).toContain('a\\ufffeb\\uffffc');
    for (const text of [reports, xml, output]) {
      // A lone surrogate is written to a file as U+FFFD.
      expect(text.match(/.*[^\t\n\r\x20-\ud7ff\ue000-\ufffc\u{10000}-\u{10ffff}].*/gu)).toBeNull();
      expect(text.match(/^\s*::error::.*|.*##\[error\].*/gm)).toBeNull();
    }
  });
});

test.each(VITESTS)(
  'on %s, a matcher prints on one line, and a schema says what it refused',
  (install) => {
    const { 'vitest-matchers.test.mjs': source } = fixture('printing');
    const file = createVitestProject(install, { 'a.test.mjs': source }).vitest().files[
      'a.test.mjs'
    ];
    expectTitlesToHold(file);
    expect(Object.values(file.failures).join()).not.toContain('\\n');
  },
);
