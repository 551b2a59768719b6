import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A folder imports from itself and from the folders before it. The top of `src` may import all. */
const LAYERS = {
  core: [
    'types',
    'text',
    'runtime',
    'values',
    'kinds',
    'comparing',
    'proving',
    'printing',
    'code-writing',
    'differences',
    'rules',
    'selecting',
    'explaining',
  ],
  lifecycle: [
    'host',
    'options',
    'code-reading',
    'recording',
    'mocks',
    'unawaited',
    'scopes',
    'usage',
    'ownership',
    'verdicts',
    'reporting',
  ],
  environment: ['jest'],
};

const zones = Object.entries(LAYERS).flatMap(([name, folders]) =>
  folders.map((folder, at) => ({
    target: `packages/${name}/src/${folder}`,
    from: `packages/${name}/src`,
    except: folders.slice(0, at + 1),
    message: 'A folder may import only from those before it in LAYERS.',
  })),
);

export default defineConfig(
  { ignores: ['build', '**/coverage', '**/reports', '**/.stryker-tmp'] },
  js.configs.recommended,
  { files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ['**/*.ts', '**/*.mts', '**/*.cts'], extends: [tseslint.configs.recommended] },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js'] })],
    },
    rules: {
      'import-x/no-relative-packages': 'error',
      'import-x/no-restricted-paths': ['error', { zones }],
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
