// What a runner's package builds on.
export { asAsyncLoad, asAutomocking, asLoad, innermostLoad } from './host/loads';
export type { CallListener, Mock, MockRecord, Mocks } from './host/mocks';
export type { Colours, Runner, Test } from './host/runner';
export type { Ownership } from './ownership/ownership';
export { Lifecycle } from './lifecycle';
export { METHOD_NAMES, type MethodName } from './mock-methods';
export { accessorFor } from './mocks/method-accessor';
export { type Options, readOptions } from './reporting/options';
export { isOurError } from './reporting/symptoms';
export { withCauses } from './reporting/verification';
export type { Scope } from './scopes/scope';
export type { Extent, Run } from './usage/findings';
export { type Doubt, type FileRecord, worse } from './usage/record';
export { type FileResult, readFailOption, recordsIn, reportOn } from './usage/run-report';
export { type TestResults, UsageRecorder } from './usage/usage-recorder';
export { isOnlyText } from './reporting/log-entry';
