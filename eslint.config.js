import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.js';
import { seams } from './scripts/lint/seams.js';

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    // The fallback runtime is older than the Electron that users get, so only the types can show a changed API.
    files: ['src/{main,preload}/**', 'tests/{e2e,package}/**', 'bench/**', 'scripts/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/ban-ts-comment': ['error', { 'ts-expect-error': true }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(TSAsExpression, TSTypeAssertion) > :matches(TSNeverKeyword, TSUnknownKeyword, TSArrayType[elementType.type=TSNeverKeyword]).typeAnnotation',
          message: "A cast through never or unknown could hide a change in Electron's types.",
        },
      ],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    // svelte-check knows the DOM's types, which this rule takes for undefined names.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    plugins: { spx: { rules: { layers, seams } } },
    rules: {
      'spx/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/{core,engine}/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document', 'navigator'] },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    // The reference cases are of particular endpoints and methods.
    ignores: ['src/engine/reference/**'],
    rules: { 'spx/seams': 'error' },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    ignores: ['src/{core,engine}/**'],
    rules: { 'no-restricted-globals': ['error', 'fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource'] },
  },
);
