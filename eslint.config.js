import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const tests = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

export default defineConfig(
  { ignores: ['dist', '.next', 'data', 'test-results', 'server/storage/generated', 'next-env.d.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  { rules: { eqeqeq: 'error', 'no-undef': 'off', 'max-lines': ['error', 400] } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ['app/**', 'components/**', 'lib/client/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    // Words on the screen go through the catalogue.
    files: ['components/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['JSXText', 'JSXAttribute[name.name=/^(aria-label|label|title|placeholder)$/] > Literal'].map((node) => ({
          selector: `${node}[value=/[a-z]{2}/]`,
          message: 'Use t(…), with a row in lib/words/catalogue.',
        })),
      ],
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: tests, rules: { 'max-lines': 'off' } },
);
