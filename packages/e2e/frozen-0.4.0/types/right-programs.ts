// Each function here compiled on at least one release, and so must compile on every later one.
import type { Rule } from 'jest-environment-resolve-with';
import { createResponseResolver } from 'jest-environment-resolve-with/core';

interface User {
  id: string;
}
type GetUser = (id: string, fresh?: boolean) => Promise<User>;
type UserRule = Rule<GetUser>;
declare const getUser: jest.MockedFunction<GetUser>;
declare const sizeOf: jest.MockedFunction<(name: string) => number>;
declare const find: jest.MockedFunction<(id: string) => Promise<User | undefined>>;
declare const save: jest.MockedFunction<(user: User) => Promise<void>>;
declare const log: jest.MockedFunction<(level: number, ...words: string[]) => void>;
declare const user: User, exists: boolean, ids: string[];

export function outcomeGivenLater() {
  const rule: UserRule = { args: ['a'] };
  if (exists) rule.resolves = user;
  else rule.rejects = new Error('Not found');
  getUser.resolveWith([rule]);
}

export function outcomeChangedOrDeleted(rule: UserRule) {
  delete rule.resolves;
  rule.rejects = new Error('Gone');
}

export function rowsWithAnOptionalResponse(rows: { args: unknown[]; response?: unknown }[]) {
  jest.fn().resolveWith(rows);
}

export function typedRowsWithAnOptionalOutcome(rows: { args: [string]; resolves?: User }[]) {
  getUser.resolveWith(rows);
}

export function rowsOfAnInterface() {
  interface Row {
    args: [string];
    resolves: User;
    note?: string;
  }
  getUser.resolveWith([] as Row[]);
}

export function optionalSteps(steps: { resolves?: User; delay?: number }[]) {
  getUser.resolveWith([{ sequence: steps }]);
}

export function frozenList() {
  getUser.resolveWith(Object.freeze([{ args: ['a'], resolves: user }]));
}

export function frozenRule() {
  getUser.resolveWith([Object.freeze({ args: ['a'] as const, resolves: user })]);
}

export function constantList() {
  const rules = [
    { args: ['a'], resolves: user },
    { args: ['b'], rejects: new Error('Not found') },
  ] as const;
  getUser.resolveWith(rules);
}

export function listThatSatisfies() {
  const rules = [{ args: ['a'], resolves: user }, { rejects: 1 }] satisfies UserRule[];
  getUser.resolveWith(rules);
}

export function listsFromArrayMethods() {
  getUser.resolveWith(ids.map((id) => ({ args: [id], resolves: user })));
  getUser.resolveWith(Array.from(ids, (id) => ({ args: [id], resolves: user })));
  getUser.resolveWith(ids.flatMap((id) => [{ args: [id], resolves: user }]));
  getUser.resolveWith(Array.of({ args: ['a'], resolves: user }));
}

export function listThroughAGenericFunction(keep: <T>(list: readonly T[]) => readonly T[]) {
  getUser.resolveWith(keep([{ args: ['a'], resolves: user }]));
}

export function listThroughAnIdentity(keep: <T>(value: T) => T) {
  getUser.resolveWith(keep([{ args: ['a'], resolves: user }]));
}

export function chosenList() {
  getUser.resolveWith(exists ? [{ args: ['a'], resolves: user }] : []);
}

export function chosenOutcome() {
  getUser.resolveWith([{ args: ['a'], ...(exists ? { resolves: user } : { rejects: 1 }) }]);
}

export function outcomeThatMayBeLeftOut() {
  getUser.resolveWith([{ args: ['a'], ...(exists && { resolves: user }) }]);
  sizeOf.resolveWith([{ args: ['a'], ...(exists ? { response: 1 } : {}) }]);
}

export function countsThatMayBeLeftOut(times: number | undefined, delay: number | undefined) {
  getUser.resolveWith([{ args: ['a'], resolves: user, times, delay }]);
}

export function overrides(extra: Pick<UserRule, 'times' | 'name'>, more: UserRule[] = []) {
  getUser.resolveWith([...more, { args: ['a'], resolves: user, ...extra }]);
}

export function copiesWithACount(rules: readonly UserRule[]) {
  getUser.resolveWith(rules.map((rule) => ({ ...rule, expectCalls: 1 })));
  getUser.resolveWith(rules.filter((rule) => rule.name !== 'old').concat({ rejects: 1 }));
}

export function keysThatAreRead(rule: UserRule) {
  const [id] = rule.args ?? [];
  const times: number | undefined = rule.times;
  const args: UserRule['args'] = ['a'];
  return [id, times, args, rule.resolves, rule.sequence?.length, rule.does, rule.delay];
}

export function outcomeThatIsTestedFor(rule: Rule<(name: string) => number>) {
  const size: number | undefined = 'response' in rule ? rule.response : undefined;
  return [size, rule.does?.('a'), rule.matchers?.every((matcher) => matcher('a'))];
}

export function ruleWithAFieldOfItsOwn(rules: (UserRule & { note: string })[]) {
  getUser.resolveWith(rules);
}

export function undefinedAsTheValue() {
  find.resolveWith([{ args: ['a'], resolves: [user].find(Boolean) }, { resolves: undefined }]);
  save.resolveWith([{ resolves: undefined }]);
  log.resolveWith([{ response: undefined }]);
}

export function ignoreExtraArgsAsAVariable() {
  getUser.resolveWith([{ args: ['a'], ignoreExtraArgs: exists, resolves: user }]);
  getUser.resolveWith([{ args: [], ignoreExtraArgs: true, does: () => user, delay: 5 }]);
}

export function restParameters() {
  log.resolveWith([{ args: [1] }, { args: [1, 'a', 'b'] }, { args: [2, ...ids] }]);
}

export function parsedRules(text: string) {
  getUser.resolveWith(JSON.parse(text));
  getUser.resolveWith(JSON.parse(text) as UserRule[]);
}

export function untypedRules(rules: Rule[]) {
  jest.fn().resolveWith(rules);
}

export function listTypeFromTheMethod() {
  const rules: Parameters<typeof getUser.resolveWith>[0] = [{ args: ['a'], resolves: user }];
  getUser.resolveWith([...rules, rules[0] ?? {}]);
}

export function helperForAnyResponse<Value>(value: Value) {
  jest.fn().resolveWith([{ args: ['a'], response: value }]);
  return createResponseResolver<Value>({ resolverRules: [{ args: ['a'], response: value }] });
}

export function helperWithAGenericResult<Value>(value: Value) {
  jest.fn<Value, [string]>().resolveWith([{ args: ['a'], response: value }]);
}

export function helperWithAGenericPromise<Value>(value: Value) {
  jest.fn<Promise<Value>, [string]>().resolveWith([{ args: ['a'], resolves: value }]);
}

export function helperWithAGenericArgument<Key>(key: Key) {
  jest.fn<number, [Key]>().resolveWith([{ args: [key], response: 1 }]);
}

export function helperForAnyMock<Result, Args extends unknown[]>(
  mock: jest.Mock<Result, Args>,
  rules: Rule<(...args: Args) => Result>[],
) {
  mock.resolveWith(rules);
}

export function helperThatMakesRules<Value>(value: Value): Rule<(id: string) => Value>[] {
  return [{ args: ['a'], response: value }];
}

export function helperForASpy(spy: jest.SpyInstance, mock: jest.Mock) {
  for (const each of [spy, mock]) each.resolveWith([{ args: [1], response: 2 }]);
}

export function eitherOfTwoMocks() {
  (exists ? getUser : find).resolveWith([{ args: ['a'], resolves: user }]);
}

export function methodOnItsOwn() {
  const { resolveWith } = getUser;
  resolveWith([{ args: ['a'], resolves: user }]);
  getUser.resolveWith.call(getUser, [{ args: ['a'], resolves: user }]);
}

export function resolverOfRows(rows: { args: unknown[]; response?: number }[]) {
  return createResponseResolver<number>({ resolverRules: rows });
}

export function resolverOfUntypedRules(resolverRules: Rule[]): string {
  return createResponseResolver({ resolverRules })('a').toUpperCase();
}

type SizeRule = Rule<(...args: unknown[]) => number>;

export function resolverOfTypedRules(resolverRules: SizeRule[]) {
  const size = createResponseResolver({ resolverRules })();
  return typeof size === 'number' ? size.toFixed() : 'none';
}

export function resolverOfTypedRulesAndADefault(resolverRules: SizeRule[]): number | undefined {
  return createResponseResolver({ resolverRules, defaultResponse: 0 })();
}

export function resolverOfAsyncRules(resolverRules: Rule<(...args: unknown[]) => Promise<User>>[]) {
  return createResponseResolver({ resolverRules })()?.then((it) => it.id);
}
