export type { DefaultFor, RulesFor } from './rule';
