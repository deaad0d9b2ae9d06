import { builtinModules } from 'node:module';
import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const source = ['{app,main,shared,renderer}/**/*.{ts,vue}'];
const node = `^(node:.*|${builtinModules.join('|')}|serialport|better-sqlite3|ws)$`;
const folders = (...names) => `^(\\.\\./)+(${names.join('|')})/`;

/** Imports run one way: app → main → shared ← renderer. */
function layer(folder, forbidden) {
  const patterns = forbidden.map((regex) => ({ regex, message: `Not for the ${folder} layer.` }));
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/** The rooms of `main/`. Each may import only those on later lines. */
const MAIN_ROOMS = [
  ['workbench'],
  ['ipc', 'jobs'],
  ['reports'],
  ['ttff', 'accuracy'],
  ['bench', 'orbits'],
  ['receiver'],
  ['simulator'],
  ['sources'],
  ['export'],
  ['store'],
  ['logs'],
  ['system'],
];
const notForMain = [folders('app', 'renderer'), '^(electron|vue|pinia)$'];
const mainRooms = MAIN_ROOMS.flatMap((rooms, level) =>
  rooms.map((room) => {
    const above = MAIN_ROOMS.slice(0, level + 1).flat();
    const others = above.filter((other) => other !== room);
    return layer(`main/${room}`, [...notForMain, ...others.map((other) => folders(other))]);
  }),
);

export default defineConfig(
  { ignores: ['**/dist', 'release'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { ignores: ['renderer/**', 'shared/**'], languageOptions: { globals: globals.node } },
  {
    files: source,
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['renderer/**/*.vue'],
    extends: [vue.configs['flat/recommended']],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    // Only vue-tsc can see the types of imported components; it checks these files in full.
    files: ['renderer/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
    },
  },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await it, or the test ends before its property is checked.',
        },
      ],
    },
  },
  // `print` and `tell` keep a receiver's escape codes off the terminal.
  { files: ['app/cli/**'], rules: { 'no-console': 'error' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layer('shared', [folders('app', 'main', 'renderer'), node, '^(electron|vue|pinia)$']),
  layer('main', notForMain),
  mainRooms,
  layer('renderer', [folders('app', 'main'), node, '^electron$']),
  layer('app', [folders('renderer')]),
  prettier,
);
