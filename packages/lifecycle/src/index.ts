// The parts of this package that the packages for Jest and for Vitest use.
export { asAsyncLoad, asAutomocking, asLoad } from './host/loads';
export type { CallListener, Mock, MockRecord, Mocks } from './host/mocks';
export { type PromiseListener, watchNewestResult } from './host/returned-promises';
export type { Colours, Runner, Test } from './host/runner';
export { Lifecycle, type Verdict } from './lifecycle';
export { METHOD_NAMES, type MethodName } from './mock-methods';
export { accessorFor } from './mocks/method-accessor';
export { type Options, readOptions } from './options/options';
export { refuseMisplacedOptions } from './options/misplaced-options';
export { withWrappedErrors } from './verdicts/thrown-errors';
export type { Extent, Run } from './usage/findings';
export { type WhyUnfinished, type FileRecord, worse } from './usage/record';
export { type FileResult, readFailOption, recordsIn, reportOn } from './usage/run-report';
export { hasTestLeftOut } from './usage/tests-on-disk';
export { type TestResults, UsageRecorder } from './usage/usage-recorder';
export { isOnlyText } from './verdicts/report-entry';
