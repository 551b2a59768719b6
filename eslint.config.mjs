import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import layers from './scripts/lint-layers.mjs';

export default defineConfig(
  { ignores: ['build', '**/coverage', '**/reports', '**/.stryker-tmp'] },
  js.configs.recommended,
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ['**/*.ts', '**/*.mts', '**/*.cts'], extends: [tseslint.configs.recommended] },
  {
    files: ['packages/{core,environment,when}/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    plugins: { local: { rules: { layers } } },
    rules: {
      'local/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-meaningless-void-operator': 'off',
      '@typescript-eslint/prefer-return-this-type': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['packages/e2e/frozen*/snippets/**'],
    rules: { '@typescript-eslint/no-unused-vars': 'off' },
  },
  {
    files: [
      '**/fixtures/react/**',
      '**/examples/dom-component/**',
      '**/examples/monorepo/packages/web/**',
    ],
    languageOptions: { globals: globals.browser },
  },
);
