import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: each folder names the folders that it must not reach. */
const forbiddenImports = {
  schema: ['src', 'cli', 'stdlib'],
  'src/formats': ['compiler', 'cache', 'packages', 'executor', 'report', 'cli', 'stdlib'],
  'src/compiler': ['cache', 'packages', 'executor', 'report', 'cli', 'stdlib'],
  'src/cache': ['schema', 'formats', 'compiler', 'packages', 'executor', 'report', 'cli', 'stdlib'],
  'src/packages': ['executor', 'report', 'cli', 'stdlib'],
  'src/executor': ['report', 'cli', 'stdlib'],
  'src/report': ['cli', 'stdlib'],
  'src/remote': ['server', 'cli', 'stdlib'],
  ...Object.fromEntries(
    ['api', 'bundle', 'dashboard', 'exchange', 'install', 'provenance', 'server', 'switches'].map((name) => [
      `src/${name}`,
      ['cli', 'stdlib'],
    ]),
  ),
  stdlib: ['compiler', 'cache', 'packages', 'executor', 'report', 'cli'],
};

export default defineConfig(
  { ignores: ['dist', '.tap', '.ci', 'schema/generated', 'examples/**/build'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  Object.entries(forbiddenImports).map(([folder, names]) => ({
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(\\.\\./)+(src/)?(${names.join('|')})/`, message: 'See docs/architecture.md.' }] },
      ],
    },
  })),
);
