import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way. Each folder lists the folders that it may import from. */
const MAY_IMPORT = {
  types: [],
  url: ['types'],
  table: ['types', 'url'],
  history: ['types', 'url', 'table'],
  transition: ['types', 'url', 'table', 'history'],
};

const DOM_GLOBALS = ['window', 'document', 'location', 'history', 'navigator', 'sessionStorage'];

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
  files: [`src/${folder}/**`],
  rules: {
    ...forbidImports(
      {
        regex: `^\\.\\./(?!(${allowed.join('|')})/)`,
        message: `src/${folder} may only import from: ${allowed.join(', ') || 'itself'}.`,
      },
      ...(folder === 'history'
        ? []
        : [
            {
              regex: '^backbone$',
              allowTypeImports: true,
              message: 'Leave Backbone to src/history.',
            },
          ]),
    ),
    'no-restricted-globals': ['error', ...DOM_GLOBALS],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Hooks are read off their owner, and then called with it as `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  { files: ['spec/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/history/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        {
          object: 'Backbone',
          property: 'history',
          message: 'Only src/history touches Backbone.history.',
        },
      ],
    },
  },
  ...layers,
  {
    files: ['src/router.ts', 'src/route.ts', 'src/extend.ts', 'src/namespace.ts'],
    rules: forbidImports({ regex: '/plugins/', message: 'The core knows no plugin.' }),
  },
  {
    files: ['src/plugins/**'],
    rules: forbidImports({
      regex: '/(url|table|history|transition)/',
      message: 'A plugin uses the public API and the plugin hooks only.',
    }),
  },
);
