// resolve-with-vitest.d.ts
import 'jest-environment-resolve-with/vitest';
