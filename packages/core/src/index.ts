// What the sibling packages import as `@resolve-with/core`. Users get `public.ts` and `matchers.ts`.
export * from './basics';
export * from './engine';
export type { Notation } from './rules/model';
