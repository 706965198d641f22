import js from '@eslint/js'
import lit from 'eslint-plugin-lit'
import globals from 'globals'
import typescript from 'typescript-eslint'
import { layers, layersRule } from './scripts/layers-rule.mjs'

const layersWithoutDom = layers.slice(0, layers.indexOf('template') + 1)
const domGlobals = Object.keys(globals.browser).filter(
  (name) => !(name in globals['shared-node-browser']) && !(name in globals.builtin),
)

export default [
  { ignores: ['dist/', '.cache/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  lit.configs['flat/recommended'],
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.browser, Cmint: 'readonly' } } },
  {
    files: ['src/**'],
    plugins: { cmint: { rules: { layers: layersRule } } },
    rules: { 'cmint/layers': 'error' },
  },
  {
    files: ['src/**'],
    ignores: ['src/drag/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^smooth-dnd(/|$)', message: 'Only src/drag imports smooth-dnd.' }] },
      ],
    },
  },
  {
    files: ['src/core.ts', ...layersWithoutDom.map((layer) => `src/${layer}/**`)],
    rules: {
      'no-restricted-globals': [
        'error',
        ...[...domGlobals, 'navigator', 'localStorage', 'sessionStorage'].map((name) => ({
          name,
          message: 'This layer also runs in Node, which has no DOM.',
        })),
      ],
    },
  },
  // Chai's assertions, such as `expect(x).to.be.true`, are bare expressions.
  { files: ['test/browser/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
]
