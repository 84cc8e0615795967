import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const UNTYPED = [
  'test/**',
  // The type checker covers generated/ts, and the rules that need types would double the linter's time.
  'generated/**',
  'examples/extend/**',
  '*.config.*',
  '**/*.cjs',
  '**/*.d.?ts',
];

// Imports go one way. In each list, a folder may import those of its own step and of earlier ones.
const TREE = [['runtime'], ['generated'], ['helpers'], ['generator']];
const RUNTIME = [
  ['crossing', 'layout'],
  ['arguments'],
  ['objects'],
  ['addresses', 'shaders'],
  ['effects'],
  ['pixels', 'mapping'],
];
const GENERATOR = [
  ['read'],
  ['headers', 'model', 'rules', 'dsl'],
  ['plan'],
  ['witness'],
  ['emit'],
  ['write', 'reports'],
  ['cli'],
];

const after = (steps, folder) => steps.slice(steps.findIndex((step) => step.includes(folder)) + 1).flat();

function keptFrom(files, folders) {
  const regex = `^(\\.\\./)+(${folders.join('|')})(/|\\.js$)`;
  const patterns = [{ regex, message: 'Imports go one way: see docs/architecture.md.' }];
  return { files: [`${files}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const directions = [
  keptFrom('runtime', after(TREE, 'runtime')),
  keptFrom('generated/ts', after(TREE, 'generated')),
  keptFrom('helpers', after(TREE, 'helpers')),
  ...RUNTIME.flat().map((layer) =>
    keptFrom(`runtime/${layer}`, [...after(RUNTIME, layer), 'internal', ...after(TREE, 'runtime')]),
  ),
  ...GENERATOR.slice(0, -1)
    .flat()
    .map((stage) => keptFrom(`generator/${stage}`, after(GENERATOR, stage))),
];

export default defineConfig(
  { ignores: ['dist', 'build', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // The type checker knows the globals.
      'no-undef': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      // Unions of our aliases read better whole, even where two overlap.
      '@typescript-eslint/no-redundant-type-constituents': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, ignoreUsingDeclarations: true },
      ],
    },
  },
  directions,
  {
    // Helper methods join a class by declaration merging.
    files: ['helpers/*/index.ts'],
    rules: { '@typescript-eslint/no-empty-object-type': 'off' },
  },
  {
    files: UNTYPED,
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['bin/*.js'], rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' } },
);
