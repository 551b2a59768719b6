// resolve-with.d.ts
import 'jest-environment-resolve-with';
