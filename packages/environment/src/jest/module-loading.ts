// Jest does not tell an environment that a module is loading. Its frames in a stack do.
import { isAsyncFactoryRunning } from './async-factories';

const LOADER_FRAME =
  /^[^(]*(?:require|import|exec|evaluate|load)[^(]*\(.*[/\\]jest-runtime[/\\]build[/\\]/i;
const CIRCUS_FRAME = /[/\\]jest-circus[/\\]build[/\\]/;

export function isLoading(frames: readonly string[]): boolean {
  // Below jest-circus there is only the loading of the test file itself.
  const frame = frames.find((it) => CIRCUS_FRAME.test(it) || LOADER_FRAME.test(it));
  return frame !== undefined && !CIRCUS_FRAME.test(frame);
}

/** The stack under which a mock was made. */
export class Origin {
  private readonly trace: { stack?: unknown } = {};
  private readonly isInAsyncFactory = isAsyncFactoryRunning();

  constructor() {
    Error.captureStackTrace(this.trace, Origin);
  }

  /** This is asked of most mocks that have rules, so it spares Jest the reading of source maps. */
  wasLoading(): boolean {
    if (this.isInAsyncFactory) return true;
    const original = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
    Error.prepareStackTrace = (_error, sites) =>
      sites.map((it) => `${String(it.getFunctionName())} (${String(it.getFileName())})`).join('\n');
    try {
      return isLoading(String(this.trace.stack).split('\n'));
    } finally {
      if (original) Object.defineProperty(Error, 'prepareStackTrace', original);
      else Reflect.deleteProperty(Error, 'prepareStackTrace');
    }
  }
}
