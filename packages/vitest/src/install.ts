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
import { Worker } from './worker';

/** It is set before the first mock is made. */
let worker: Worker;
let mocker: Mocker | undefined;

export function install(api: Api): void {
  checkVersion(api);
  refuseMisplacedOptions('provide', {
    provide: providedContext(),
    environmentOptions: workerConfig().environmentOptions,
  });
  const task = api.TestRunner.getCurrentSuite().file;
  if (mocker) worker.startFile(task);
  else worker = new Worker(api, task);
  mocker ??= new Mocker({
    method: (name, mock) => worker.method(name, mock),
    created: (mock) => worker.noteCreated(mock),
    beforeChange(mock) {
      worker.tracker.catchUp();
      worker.mocks.noteCalls(mock);
    },
    used: (mock) => worker.mocks.noteUse(mock),
    resetsMocks: () => workerConfig().mockReset,
  });
  watchLoads((file) => worker.noteImport(file));
  mocker.watch(api);
  watchFixtures(api.test, () => worker.tracker);
}
