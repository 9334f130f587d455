import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const root = import.meta.dirname;
const dist = join(root, 'dist');

/** The entries beside the main one. */
const SUBPATHS = ['testing', 'react', 'devtools'];

const ENTRIES = ['index', ...SUBPATHS];

/** Each syntax, and its folder in `dist`. The older is for tools that ignore `exports`. */
const FOLDERS = { es2022: '', es2017: 'es2017' };

/** How to read `src`, and which syntax to make of it. What ships has short names for its internal members. */
export const typescriptAs = (target, { isShipped } = {}) => ({
  module: {
    rules: [
      {
        test: /\.c?ts$/,
        loader: 'ts-loader',
        options: {
          transpileOnly: true,
          compilerOptions: { target, useDefineForClassFields: true },
        },
      },
      isShipped && {
        test: /\.ts$/,
        loader: join(root, 'build/shorten-names.js'),
        options: { comments: target === 'es2022' },
      },
      // The ES2022 builds are the ones to read. Comments in the others would only bloat the package.
      isShipped &&
        target !== 'es2022' && { test: /\.ts$/, loader: join(root, 'build/drop-comments.js') },
    ].filter(Boolean),
  },
  resolve: { extensionAlias: { '.js': ['.ts', '.js'], '.cjs': ['.cts', '.cjs'] } },
});

/** The specs, the example and the benchmarks use it too. */
export const typescript = typescriptAs('es2022');

/** Lets code outside `src` import the package by its name, with no build. */
export const sourceAliases = Object.fromEntries([
  ['backbone.vagus$', join(root, 'src/index.ts')],
  ...SUBPATHS.map((name) => [`backbone.vagus/${name}$`, join(root, `src/${name}.ts`)]),
]);

/** The other entries get the router from the main one, so that an app ships one copy of it. */
const mainEntryAs =
  (external) =>
  ({ request, context }, done) =>
    request.startsWith('../') && join(context, request) === join(root, 'src/index.js')
      ? done(null, external)
      : done();

const common = (target) => ({
  ...typescriptAs(target, { isShipped: true }),
  context: root,
  mode: 'production',
  target: ['web', target],
  stats: 'errors-warnings',
  performance: false,
});

const library = (target, extension, type) => ({
  ...common(target),
  entry: Object.fromEntries(ENTRIES.map((name) => [name, `./src/${name}.ts`])),
  output: {
    path: join(dist, FOLDERS[target]),
    filename: `[name].${extension}`,
    library: { type },
    module: type === 'module',
    environment: { dynamicImport: false },
  },
  experiments: { outputModule: type === 'module' },
  externalsType: type === 'module' ? 'module' : 'commonjs',
  externals: [
    'backbone',
    'react',
    'react-dom',
    './react-client.cjs',
    mainEntryAs('backbone.vagus'),
  ],
  optimization: { minimize: false },
});

/** A module by its name, or else a global by its path. */
const moduleOrGlobal = (name, ...path) => ({
  root: path,
  amd: name,
  commonjs: name,
  commonjs2: name,
});

const scriptTag = (entry, filename, exported, ...path) => ({
  ...common('es2017'),
  // The map gives files, lines and names. The code to read is in the ES2022 builds, which keep their comments.
  devtool: 'nosources-source-map',
  entry,
  output: {
    path: dist,
    filename,
    globalObject: 'globalThis',
    library: { type: 'umd', name: { root: ['Backbone', 'Vagus', ...path] }, export: exported },
  },
  externals: [
    { backbone: moduleOrGlobal('backbone', 'Backbone') },
    mainEntryAs(moduleOrGlobal('backbone.vagus', 'Backbone', 'Vagus')),
  ],
  // An old page may not be in UTF-8.
  optimization: { minimizeOptions: { javascript: { format: { ascii_only: true } } } },
});

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Those that an entry reaches. TypeScript needs them twice: as ES modules, and as CommonJS. */
function emitDeclarations() {
  const src = join(root, 'src');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const reached = new Set(ENTRIES.map((name) => join(src, `${name}.ts`)));
  const flags = { declaration: true, emitDeclarationOnly: true, noCheck: true };
  const program = ts.createProgram([...reached], { ...options, ...flags });

  for (const file of reached) {
    const { diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
      for (const folder of ['types', 'types-cjs']) {
        write(join(dist, folder, relative(src, path)), text);
      }
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName[0] === '.') reached.add(resolve(file, '..', fileName.replace(/js$/, 'ts')));
      }
    });
    if (diagnostics.length) throw new Error(`${file} has no declaration. Run npm run typecheck.`);
  }
  write(join(dist, 'types-cjs/package.json'), '{ "type": "commonjs" }\n');
}

function emitReactClient() {
  const source = readFileSync(join(root, 'src/plugins/react-client.cts'), 'utf8');
  for (const [target, folder] of Object.entries(FOLDERS)) {
    write(
      join(dist, folder, 'react-client.cjs'),
      ts.transpile(source, { target, module: 'commonjs' }),
    );
  }
}

/** A tool that ignores `exports` takes `backbone.vagus/testing` for a folder. */
function emitSubpathFolders() {
  for (const name of SUBPATHS) {
    const path = `../dist/es2017/${name}`;
    const fields = {
      main: `${path}.cjs`,
      module: `${path}.js`,
      types: `../dist/types-cjs/${name}.d.ts`,
    };
    write(join(root, name, 'package.json'), `${JSON.stringify(fields, null, 2)}\n`);
  }
}

export default () => {
  rmSync(dist, { recursive: true, force: true });
  emitDeclarations();
  emitReactClient();
  emitSubpathFolders();
  const libraries = Object.keys(FOLDERS).flatMap((target) => [
    library(target, 'js', 'module'),
    library(target, 'cjs', 'commonjs-static'),
  ]);
  return [
    ...libraries,
    scriptTag('./src/script-tag.ts', 'backbone.vagus.min.js', 'default'),
    scriptTag('./src/devtools.ts', 'backbone.vagus.devtools.min.js', 'devtools', 'devtools'),
  ];
};
