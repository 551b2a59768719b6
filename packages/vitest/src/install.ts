// `entry.mjs` calls `install` before each test file, to connect this package to Vitest. With
// `isolate: false`, this module stays loaded, so its variables are shared by all of a worker's
// files.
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

/**
 * `install` sets this variable before any mock can be made, so the callbacks below can rely on it.
 */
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
