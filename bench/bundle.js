import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import webpack from 'webpack';

const dist = join(import.meta.dirname, '../dist');

/** Bundles and minifies an entry against the built package, as an app would. Returns the code. */
export async function bundle(entry, options = {}) {
  const path = mkdtempSync(join(tmpdir(), 'vagus-bench-'));
  const alias = {
    // TanStack installs a second React here, and hooks work with only one.
    react: join(dist, '../node_modules/react'),
    'react-dom': join(dist, '../node_modules/react-dom'),
    'backbone.vagus$': join(dist, 'index.js'),
    'backbone.vagus/devtools$': join(dist, 'devtools.js'),
    'backbone.vagus/react$': join(dist, 'react.js'),
    'backbone.vagus/testing$': join(dist, 'testing.js'),
  };
  const stats = await promisify(webpack)({
    mode: 'production',
    target: ['web', 'es2022'],
    context: import.meta.dirname,
    entry,
    output: { path },
    // Vue leaves these to the bundler.
    plugins: [
      new webpack.DefinePlugin({ __VUE_OPTIONS_API__: false, __VUE_PROD_DEVTOOLS__: false }),
    ],
    resolve: { alias, modules: ['node_modules', join(import.meta.dirname, 'node_modules')] },
    ...options,
  });
  if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  const code = readFileSync(join(path, 'main.js'), 'utf8');
  rmSync(path, { recursive: true });
  return code;
}

/** What an app ships for these imports, apart from its framework: the code, and its gzipped size. */
export async function shipped(names, from) {
  const source = `import { ${names} } from '${from}'; globalThis.used = [${names}];`;
  const code = await bundle(`data:text/javascript,${encodeURIComponent(source)}`, {
    externals: { backbone: 'Backbone', vue: 'Vue' },
  });
  return { code, bytes: gzipSync(code, { level: 9 }).length };
}
