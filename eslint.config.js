import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noCircles } from './scripts/lint/noCircles.js';

/** A layer may import only the layers after it. */
const LAYERS = ['ui', 'app', 'workers', 'receiver', 'store', 'formats', 'core'];
const BROWSER_ONLY = ['window', 'document', 'navigator', 'indexedDB', 'localStorage', 'fetch'];

const ONE_WAY = `Imports point one way: ${LAYERS.join(' → ')}.`;
const into = (folders) => `^(\\.\\./)+(${folders.join('|')})/`;

function forbiddenIn(layer, index) {
  if (layer === 'ui') return [{ regex: into(['store']), message: 'A view calls `app`, and never opens the store.' }];
  const above = [{ regex: `${into(LAYERS.slice(0, index))}|^node:`, message: ONE_WAY }];
  return layer === 'app' ? above : [...above, { regex: '^svelte', message: ONE_WAY }];
}

/** `no-restricted-imports` does not look at `import()`. */
const whenLoadedLate = ({ regex, message }) => ({
  selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
  message,
});

const layerRules = LAYERS.map((layer, index) => {
  const patterns = forbiddenIn(layer, index);
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...patterns.map(whenLoadedLate)],
    },
  };
});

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
  {
    files: ['src/**'],
    plugins: { stillpoint: { rules: { 'no-circles': noCircles } } },
    rules: { 'stillpoint/no-circles': 'error' },
  },
  { files: ['src/core/**', 'src/formats/**'], rules: { 'no-restricted-globals': ['error', ...BROWSER_ONLY] } },
);
