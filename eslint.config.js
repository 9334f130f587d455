import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way. Each folder may import from those before it. */
const LAYERS = [
  'types',
  'url',
  'table',
  'history',
  'app',
  'pipeline',
  'navigation',
  'backbone',
  'hooks',
];

/** These plugins reach into the core through src/hooks. All others have only the public API. */
const PRIVILEGED_PLUGINS = [
  'built-in',
  'devtools',
  'keep',
  'links',
  'outlets',
  'per-user',
  'react',
  'shell',
  'skeletons',
  'sticky',
];

const DOM_GLOBALS = ['window', 'document', 'location', 'history', 'navigator', 'sessionStorage'];

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const layers = LAYERS.map((folder, depth) => {
  const allowed = LAYERS.slice(0, depth);
  const upwards = {
    regex: `^\\.\\./(?!(${allowed.join('|')})/)`,
    message: `src/${folder} may only import from: ${allowed.join(', ') || 'itself'}.`,
  };
  const backbone = {
    regex: '^backbone$',
    allowTypeImports: true,
    message: 'Leave Backbone to src/history.',
  };
  return {
    files: [`src/${folder}/**`],
    rules: {
      ...(folder === 'history' ? forbidImports(upwards) : forbidImports(upwards, backbone)),
      'no-restricted-globals': ['error', ...DOM_GLOBALS],
    },
  };
});

/** `up` is the pattern of the path from a plugin's file to src. */
const onPublicApi = (files, up) => ({
  files: [files],
  ignores: PRIVILEGED_PLUGINS.flatMap((it) => [`src/plugins/${it}.ts`, `src/plugins/${it}/**`]),
  rules: forbidImports({
    regex: `^${up}(?!public\\.js$)|/(${PRIVILEGED_PLUGINS.join('|')})(/|\\.js$)`,
    message: 'An app must be able to write this plugin, so take the core from src/public.ts.',
  }),
});

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
  },
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.{ts,cts}'],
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
    ignores: ['src/history/**', 'src/plugins/devtools/warnings/index.ts'],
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
    files: ['src/**/*.ts'],
    ignores: ['src/app/life.ts', 'src/app/screen.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'TSMappedType[readonly="-"]',
          message: 'Only life.ts and screen.ts may lift `readonly`. Call one of their verbs.',
        },
      ],
    },
  },
  {
    files: ['src/router.ts', 'src/route.ts', 'src/extend.ts', 'src/namespace.ts', 'src/public.ts'],
    rules: forbidImports({ regex: '/plugins/', message: 'The core knows no plugin.' }),
  },
  {
    files: ['src/plugins/**'],
    rules: forbidImports({
      regex: `/(${LAYERS.slice(1, -1).join('|')})/`,
      message: 'A plugin uses the public API and src/hooks only.',
    }),
  },
  onPublicApi('src/plugins/*.ts', '\\.\\./'),
  onPublicApi('src/plugins/*/**', '\\.\\./\\.\\./'),
);
