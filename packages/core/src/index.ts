// The other packages of this repository import this file as `@resolve-with/core`. Users cannot
// import it; their entry points are `public.ts` and `matchers.ts`.
export * from './basics';
export * from './engine';
