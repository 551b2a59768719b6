// After `mockImplementation()` and after a reset, a spy has no implementation. `callThrough` must
// stay silent in the first case, and run the original in the second. To tell them apart, this file
// uses jest-mock's private `_ensureMockConfig`: a reset gives the mock a new config object.
import type { Mock, ModuleMocker } from 'jest-mock';

/** For each spy, the config object that it had when the test last silenced it. */
const silencedConfigs = new WeakMap<Mock, object>();
let isRestoring = false;

function configOf(mocker: ModuleMocker, mock: Mock): object {
  return (mocker as unknown as { _ensureMockConfig(mock: Mock): object })._ensureMockConfig(mock);
}

export function watchForSilencing(mocker: ModuleMocker, spy: Mock): void {
  const mockImplementation = spy.mockImplementation.bind(spy);
  spy.mockImplementation = (implementation) => {
    if (!isRestoring && typeof implementation !== 'function')
      silencedConfigs.set(spy, configOf(mocker, spy));
    return mockImplementation(implementation);
  };
}

/** Sets an implementation on our own behalf. To put back a missing one does not silence a spy. */
export function setWithoutSilencing(mock: Mock, implementation: unknown): void {
  isRestoring = true;
  try {
    // Jest takes `undefined` as no implementation, though its types do not say so.
    mock.mockImplementation(implementation as () => unknown);
  } finally {
    isRestoring = false;
  }
}

/** Whether the test has called `mockImplementation()` on the spy since its last reset. */
export function isSilenced(mocker: ModuleMocker, mock: Mock): boolean {
  return silencedConfigs.has(mock) && silencedConfigs.get(mock) === configOf(mocker, mock);
}
