import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', '**/.angular/', '.stryker-tmp/', 'coverage/', 'reports/']),
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'examples/**/*.ts'],
    // The Angular example has its own dependencies; its build checks its types.
    ignores: ['examples/angular/**'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/view-model/{document,saving,loading,reduce,store}/**'],
    ignores: ['src/view-model/store/store.ts'],
    rules: {
      'no-restricted-imports': ['error', { name: 'rxjs', message: 'The reducer is pure.' }],
      'no-restricted-globals': ['error', 'Date', 'setTimeout', 'setInterval', 'fetch'],
    },
  },
);
