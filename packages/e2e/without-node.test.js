// Our set-up line at the root of a config that also has projects which do not run on Node.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { PATIENCE } = require('./harness/patience');
const { onlyInFullRun } = require('./harness/project');
const { createVitestProject, SET_UP, VITESTS } = require('./harness/vitest');

const REPORTERS = ['default', ['jest-environment-resolve-with/vitest-reporter', { fail: true }]];

const ON_NODE = {
  'helper.js': `import { vi } from 'vitest';
    export const rates = () => vi.fn().resolveWith([{ args: ['EUR'] }, { args: ['DEM'] }]);`,
  'node.test.js': `import { test } from 'vitest';
    import { rates } from './helper.js';
    test('uses one rule', () => void rates()('EUR'));`,
};

const elsewhere = (place) => ({
  'cart.js': 'export class Cart { total() { return 1; } }',
  'elsewhere.test.js': `import { expect, test, vi } from 'vitest';
    import { Cart } from './cart.js';
    vi.mock('./cart.js');

    test('mocks work as ever', () => {
      const double = vi.fn((it) => it * 2);
      expect([double(2), double.mock.calls, vi.isMockFunction(Cart)]).toEqual([4, [[2]], true]);
    });
    test('our methods name the limit, on each kind of mock', () => {
      for (const mock of [vi.fn(), vi.spyOn({ get() {} }, 'get'), Cart, new Cart().total]) {
        expect(() => mock.resolveWith([])).toThrow("resolveWith needs Node, and does not work in ${place}.");
        expect(() => mock.verifyRules()).toThrow('verifyRules needs Node');
      }
    });
    test("other functions lack them, and can be given the user's own", () => {
      const [plain, mock] = [() => {}, vi.fn()];
      expect(plain.resolveWith).toBeUndefined();
      for (const it of [plain, mock]) it.resolveWith = () => 'own';
      expect([plain.resolveWith(), mock.resolveWith()]).toEqual(['own', 'own']);
    });`,
});

/** The config's source. `project` is the source of the project that does not run on Node. */
const configWith = (head, project) => `${head}
  export default { server: { fs: { strict: false } }, test: {
    setupFiles: ['${SET_UP}'],
    reporters: ${JSON.stringify(REPORTERS)},
    testTimeout: ${PATIENCE},
    projects: [{ extends: true, test: { name: 'node', include: ['node.test.js'] } }, ${project}],
  } };`;

/** The tests of both projects pass, and the reporter judges the rules by the Node project alone. */
function expectNoHarm(install, place, config) {
  const files = { ...ON_NODE, ...elsewhere(place), 'vitest.config.mjs': config };
  const project = createVitestProject(install, files, { reporters: REPORTERS });
  const { status, output } = project.vitest();
  expect(output).toMatch(/Test Files +2 passed \(2\)\n +Tests +4 passed \(4\)/);
  expect(output).toMatch(/1 rule never answered:\n {2}helper.js:2 .*'DEM'/);
  expect(output).not.toMatch(/no record|externalized|reloaded/);
  expect(status).toBe(1);
}

function findChromium() {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    'This test needs Chromium. Put chromium on the PATH, or set CHROMIUM to its path.',
  );
}

describe.each(VITESTS)('%s', (install) => {
  // To install Cloudflare's runtime would slow every run, so this pool only has its name.
  test("a pool with the name of Cloudflare's", () => {
    const head = `import { ForksPoolWorker } from 'vitest/node';
      const name = 'cloudflare-pool';
      const pool = { name, createPoolWorker: (options) => new ForksPoolWorker(options) };`;
    const project = "{ extends: true, test: { name, pool, include: ['elsewhere.test.js'] } }";
    expectNoHarm(install, "Cloudflare's pool", configWith(head, project));
  });

  test('browser mode, in Chromium', () => {
    onlyInFullRun();
    // Without these flags, Chromium calls Google's servers.
    const args = [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ];
    const launchOptions = { executablePath: findChromium(), args };
    const head = `import { playwright } from '@vitest/browser-playwright';
        const browser = {
          enabled: true, headless: true, screenshotFailures: false, connectTimeout: ${PATIENCE},
          instances: [{ browser: 'chromium' }], provider: playwright(${JSON.stringify({ launchOptions })}),
        };`;
    const project =
      "{ extends: true, test: { name: 'browser', browser, include: ['elsewhere.test.js'] } }";
    expectNoHarm(install, "Vitest's browser mode", configWith(head, project));
  });
});
