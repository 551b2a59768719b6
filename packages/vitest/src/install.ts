// What `entry.mjs` runs for each test file. With `isolate: false`, this module outlasts the files.
import { refuseMisplacedOptions } from '@resolve-with/lifecycle';
import { watchFixtures } from './fixtures';
import { Mocker } from './mocker';
import {
  type Api,
  checkVersion,
  providedContext,
  watchLoads,
  workerConfig,
} from './private-members';
import { TestFile } from './test-file';

/** It is set before the first mock is made. */
let file: TestFile;
let mocker: Mocker | undefined;

export function install(api: Api): void {
  checkVersion(api);
  refuseMisplacedOptions('provide', {
    provide: providedContext(),
    environmentOptions: workerConfig().environmentOptions,
  });
  const task = api.TestRunner.getCurrentSuite().file;
  if (mocker && file.task === task) return;
  if (mocker) file.end();
  watchLoads();
  file = new TestFile(api, task);
  mocker ??= new Mocker({
    method: (name, mock) => file.method(name, mock),
    created: (mock) => file.noteCreated(mock),
    beforeChange(mock) {
      file.tracker.catchUp();
      file.mocks.noteCalls(mock);
    },
    used: (mock) => file.mocks.noteUse(mock),
    resetsMocks: () => workerConfig().mockReset,
  });
  mocker.watch(api);
  watchFixtures(api.test, () => file.tracker);
}
