import { quietly, startFile } from '../../testing/test-file';
import { asAsyncLoad } from '../host/loads';

/** Simulates a Vitest worker with `isolate: false`, which is loading its first test file. */
function startWorker(keptModules: object | null = { setUpFiles: ['set-up'] }) {
  const worker = startFile({}, undefined, { keptModules: keptModules ?? undefined });
  const { lifecycle } = worker;
  const load = asAsyncLoad(
    (_path, code) => code?.(),
    ([path]) => (lifecycle.noteImport(path), path),
  );
  /** Simulates an import by the test file. Leave out `code` for a module that is already loaded. */
  const importModule = (path, code?) => load(expect.getState().testPath, () => load(path, code));
  function nextFile() {
    lifecycle.endFile();
    return lifecycle.startNextFile((mock) => mock.mockClear());
  }
  return { ...worker, load, importModule, nextFile };
}
const once = () => [{ times: 1, response: 'rule' }, { callThrough: true }];

test("a helper's own mock starts each file afresh, also after a reset", () => {
  const { fn, importModule, nextFile } = startWorker();
  const find = importModule('helper', () => fn().resolveWith(once()));
  for (const spoil of [find, find.mockReset]) {
    spoil();
    expect([nextFile(), find.mock.calls.length]).toEqual([true, 0]);
  }
  expect([find(), find()]).toEqual(['rule', undefined]);
});

test('a later file is blamed for a ban, and not for a minimum', () => {
  const { fn, importModule, nextFile, attempt, verifyFile } = startWorker();
  const rules = [{ args: [1], expectCalls: 0 }, { expectCalls: 1 }];
  const find = importModule('helper', () => fn().resolveWith(rules));
  expect(verifyFile()).toHaveLength(1);
  nextFile();
  expect(verifyFile()).toEqual([]);
  expect(attempt(() => quietly(() => find(1))).failures).toEqual([
    expect.stringContaining('expected no calls'),
  ]);
});

test("the test file's rules end with it, and so do all rules where modules are not kept", () => {
  const [keeping, isolating] = [startWorker(), startWorker(null)];
  const mocks = [
    keeping.load('a test file', () => keeping.fn().resolveWith(once())),
    isolating.importModule('helper', () => isolating.fn().resolveWith(once())),
  ];
  expect([keeping.nextFile(), isolating.nextFile()]).toEqual([false, false]);
  expect(mocks.map((it) => it())).toEqual([undefined, undefined]);
});

test("a helper's rules on another module's mock wait for an import that leads to the helper", () => {
  const { fn, load, importModule, nextFile } = startWorker();
  const find = importModule('mocks', fn);
  importModule('barrel', () => load('helper', () => find.resolveWith(once())));
  nextFile();
  importModule('mocks');
  expect(find()).toBeUndefined();
  importModule('barrel');
  expect(find()).toBe('rule');
});

test('a set-up file that runs again replaces its rules, and gives an older mock none that last', () => {
  const { fn, load, nextFile } = startWorker();
  let find;
  const setUp = () => load('set-up', () => (find ??= fn()).resolveWith(once()));
  setUp();
  nextFile();
  setUp();
  expect([find(), find()]).toEqual(['rule', undefined]);
  expect([nextFile(), find()]).toEqual([false, undefined]);
});

test('rules that a helper has dropped and replaced do not come back', () => {
  const { fn, importModule, nextFile } = startWorker();
  const find = importModule('helper', () =>
    fn()
      .resolveWith([], 'old')
      .mockReset()
      .resolveWith([{ args: [1] }]),
  );
  nextFile();
  expect(quietly(find)).toBe('NoMatchingResponseError');
});
