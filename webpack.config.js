import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const root = import.meta.dirname;
const dist = join(root, 'dist');

/** How to read `src`. The specs, the example and the benchmarks use it too. */
export const typescript = {
  module: {
    rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }],
  },
  resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
};

/** Lets code outside `src` import the package by its name, with no build. */
export const sourceAliases = {
  'backbone.vagus$': join(root, 'src/index.ts'),
  'backbone.vagus/testing$': join(root, 'src/testing.ts'),
  'backbone.vagus/react$': join(root, 'src/react.ts'),
};

/** The React entry gets the router from the main entry, so that an app ships one copy of it. */
const mainEntryFromReact = ({ request, contextInfo }, done) =>
  contextInfo.issuer.endsWith('react.ts') && request === '../router.js'
    ? done(null, 'backbone.vagus')
    : done();

const common = {
  ...typescript,
  context: root,
  mode: 'production',
  target: ['web', 'es2022'],
  devtool: 'source-map',
  stats: 'errors-warnings',
};

const library = (extension, type) => ({
  ...common,

  entry: { index: './src/index.ts', testing: './src/testing.ts', react: './src/react.ts' },
  output: {
    path: dist,
    filename: `[name].${extension}`,
    library: { type },
    module: type === 'module',
  },
  experiments: { outputModule: type === 'module' },
  externalsType: type === 'module' ? 'module' : 'commonjs',
  externals: ['backbone', 'react', 'react-dom', 'react-dom/client', mainEntryFromReact],
  optimization: { minimize: false },
});

const scriptTag = {
  ...common,

  entry: './src/script-tag.ts',
  output: {
    path: dist,
    filename: 'backbone.vagus.min.js',
    globalObject: 'globalThis',
    library: { type: 'umd', name: { root: ['Backbone', 'Vagus'] }, export: 'default' },
  },
  externals: {
    backbone: { root: 'Backbone', amd: 'backbone', commonjs: 'backbone', commonjs2: 'backbone' },
  },
};

/** TypeScript needs the declarations twice: once as ES modules, and once as CommonJS. */
function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const types = join(dist, 'types');
  const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', types];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: 'inherit' });
  cpSync(types, `${types}-cjs`, { recursive: true });
  writeFileSync(`${types}-cjs/package.json`, '{ "type": "commonjs" }\n');
}

export default () => {
  rmSync(dist, { recursive: true, force: true });
  emitDeclarations();
  return [library('js', 'module'), library('cjs', 'commonjs-static'), scriptTag];
};
