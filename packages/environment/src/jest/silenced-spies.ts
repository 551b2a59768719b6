// A spy has no implementation in two cases: after the test has "silenced" it by calling
// `mockImplementation()` with no argument, and after a reset. `callThrough` must do nothing in the
// first case, and run the original function in the second. To tell the cases apart, this file uses
// jest-mock's private `_ensureMockConfig`, since a reset gives the mock a new config object.
import type { Mock, ModuleMocker } from 'jest-mock';

/**
 * For each spy, the config object that it had at the last `mockImplementation()` with no argument.
 */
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

/**
 * Sets a mock's implementation without marking the spy as silenced. When a spy's rules end, we may
 * put `undefined` back as its implementation. That must not be mistaken for the test's own call of
 * `mockImplementation()` with no argument, after which `callThrough` does nothing.
 */
export function setWithoutSilencing(mock: Mock, implementation: unknown): void {
  isRestoring = true;
  try {
    // Jest accepts `undefined` to mean "no implementation", although its types do not allow it.
    mock.mockImplementation(implementation as () => unknown);
  } finally {
    isRestoring = false;
  }
}

/**
 * Whether the test has called `mockImplementation()` with no argument since the spy's last reset.
 */
export function isSilenced(mocker: ModuleMocker, mock: Mock): boolean {
  return silencedConfigs.has(mock) && silencedConfigs.get(mock) === configOf(mocker, mock);
}
