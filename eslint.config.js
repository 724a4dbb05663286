import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A layer may import only the layers after it. */
const LAYERS = ['ui', 'app', 'workers', 'receiver', 'store', 'formats', 'core'];
const BROWSER_ONLY = ['window', 'document', 'navigator', 'indexedDB', 'localStorage', 'fetch'];

const layerRules = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/${layer === 'app' ? '' : '|^svelte'}|^node:`,
            message: `Imports point one way: ${LAYERS.join(' → ')}.`,
          },
        ],
      },
    ],
  },
}));

export default ts.config(
  { ignores: ['dist', 'wasm/build', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // The type checker knows the Web Serial and File System Access names; this rule does not.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**', 'wasm/**', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
  { files: ['src/core/**', 'src/formats/**'], rules: { 'no-restricted-globals': ['error', ...BROWSER_ONLY] } },
);
