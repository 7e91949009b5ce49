import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layersRule } from './scripts/lib/layers.mjs';
import { silentCatchRule } from './scripts/lib/silent-catch.mjs';

const SOURCE = '{api,cli,core,electron,native,renderer}/**/*.{ts,tsx}';
const UNIT_TESTS = '**/*.test.{ts,tsx}';
/** The port contract is made of tests too, although it is type-checked. */
const TESTS_IN_SOURCE = [UNIT_TESTS, 'core/test-support/port-contract/*.ts'];

/** What core/ may use beyond the language: every host has these, and none reaches outside the program. */
const PORTABLE_GLOBALS = [
  'setTimeout',
  'clearTimeout',
  'setInterval',
  'clearInterval',
  'queueMicrotask',
  'performance',
  'AbortController',
  'AbortSignal',
  'TextDecoder',
  'TextEncoder',
  'WebAssembly',
  'structuredClone',
];

/** The ways in which a page would parse a string as markup. */
const MARKUP_SINKS = /^(dangerouslySetInnerHTML|(inner|outer|insertAdjacent)HTML|setHTMLUnsafe|srcDoc|DOMParser)$/;

/** Refuses the globals of Node and of the browser, apart from `allowed`. */
function onlyGlobals(allowed, message) {
  const names = Object.keys({ ...globals.node, ...globals.browser }).filter(
    (name) => !allowed.includes(name) && !(name in globals.builtin),
  );
  const refused = names.map((name) => ({ name, message }));
  return { 'no-restricted-globals': ['error', { globals: refused, checkGlobalObject: true }] };
}

export default defineConfig(
  { ignores: ['dist/', 'release/', 'test-results/', 'core/export/runtimes/'] },
  js.configs.recommended,
  {
    plugins: { pianola: { rules: { layers: layersRule, 'no-silent-catch': silentCatchRule } } },
    rules: { 'pianola/layers': 'error', eqeqeq: ['error', 'always', { null: 'ignore' }] },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: [SOURCE],
    ignores: TESTS_IN_SOURCE,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      'pianola/no-silent-catch': 'error',
      // A port's method is async by contract, whether or not one adapter has anything to wait for.
      '@typescript-eslint/require-await': 'off',
      // An abort's reason is passed on as it is.
      '@typescript-eslint/prefer-promise-reject-errors': [
        'error',
        { allowThrowingAny: true, allowThrowingUnknown: true },
      ],
    },
  },
  { files: ['**/test-support/**'], rules: { 'pianola/no-silent-catch': 'off' } },
  {
    files: ['**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['{api,cli,electron,native}/**/*.ts'],
    rules: onlyGlobals(Object.keys(globals.node), 'There is no DOM here.'),
  },
  {
    files: ['core/**/*.ts'],
    ignores: [UNIT_TESTS],
    rules: onlyGlobals(PORTABLE_GLOBALS, 'core/ uses neither Node nor the DOM. Declare a port.'),
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    ignores: [UNIT_TESTS],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      ...onlyGlobals(Object.keys(globals.browser), 'The renderer is sandboxed, and has no Node.'),
      'no-restricted-syntax': [
        'error',
        { selector: `:matches(Identifier, JSXIdentifier)[name=${MARKUP_SINKS}]`, message: 'Names must stay text.' },
      ],
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  { files: [...TESTS_IN_SOURCE, 'e2e/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
);
