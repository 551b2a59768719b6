// The matchers, `does` with a class and `callThrough`, with the same tests on both runners.
const { createProject, expectTitlesToHold, fixture } = require('./harness/project');
const { createVitestProject, VITESTS } = require('./harness/vitest');

const US = 'jest-environment-resolve-with';
const MATCHERS = '{ anyValue, instanceOf, json, partial, same, satisfying, url }';

const ON_JEST = `const runner = jest;
const ${MATCHERS} = require('${US}/matchers');
const { createResponseResolver } = require('${US}/core');
const { when } = require('${US}/when');
`;

const ON_VITEST = `import { describe, expect, test, vi as runner } from 'vitest';
import ${MATCHERS} from '${US}/matchers';
import { createResponseResolver } from '${US}/core';
import { when } from '${US}/when';
`;

const sources = fixture('matching');

/** The fixtures have no imports, since each runner needs its own. */
function filesFor(imports, names) {
  return Object.fromEntries(names.map((name) => [name, imports + sources[name]]));
}

function expectFilesToHold({ files }, given) {
  expect(Object.keys(files).sort()).toEqual(Object.keys(given).sort());
  Object.values(files).forEach(expectTitlesToHold);
}

const SHARED = ['matchers.test.js', 'classes.test.js', 'dom.test.js'];

test.each(['jest-30', 'jest-29.7'])('%s', (install) => {
  const files = {
    ...filesFor(ON_JEST, [...SHARED, 'only-jest.test.js']),
    'jsdom.test.js': `/** @jest-environment ${US}/jsdom */\n${ON_JEST}${sources['dom.test.js']}`,
  };
  const project = createProject(install, files, { testEnvironment: US });
  expectFilesToHold(project.jest(['--runInBand']), files);
});

test.each(VITESTS)('%s', (install) => {
  const inDom = (name) => `// @vitest-environment ${name}\n${ON_VITEST}${sources['dom.test.js']}`;
  const files = {
    ...filesFor(ON_VITEST, SHARED),
    'jsdom.test.js': inDom('jsdom'),
    'happy-dom.test.js': inDom('happy-dom'),
  };
  expectFilesToHold(createVitestProject(install, files).vitest(), files);
});
