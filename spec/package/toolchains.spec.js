import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';
import { readPage, root, samplesOf } from '../support/docs.js';
import {
  createApp,
  install,
  pack,
  run,
  runScript,
  toolchain,
  writeFiles,
} from '../support/scratch.js';
import { TYPE_TESTS } from '../support/type-check.js';

const SCRIPT_TAG = 'node_modules/backbone.vagus/dist/backbone.vagus.min.js';

/** Needs `Backbone` and `vagus`. Logs what is on screen after a navigation. */
const NAVIGATE = `
  var show = function (data) { return Object.assign(document.createElement('p'), { textContent: data.params.id }); };
  var router = new vagus.Router({ routes: { 'p/:id': vagus.Route.extend({ show: show }) }, plugins: [vagus.outlets({ main: 'main' })] });
  Backbone.history.start();
  router.visit('p/7').then(function () { console.log(location.hash + document.querySelector('main').innerHTML); });`;
const SHOWN = '#p/7<p>7</p>';

const IMPORTS = `
  import Backbone from 'backbone';
  import { outlets, Route, Router } from 'backbone.vagus';
  const vagus = { outlets, Route, Router };`;

describe('The packed package', function () {
  this.timeout(600_000);
  let app, browser;

  before(async () => {
    app = install('toolchains', pack().tarball, 'jquery@3', 'react@18', 'react-dom@18');
    browser = await launchChromium();
  });
  after(() => browser?.close());

  const node = (folder, tool, ...args) => run(folder, process.execPath, toolchain(tool), ...args);
  const read = (path) => readFileSync(join(app, path), 'utf8');

  /** Runs scripts in a page, and gives the first thing that they log or throw. */
  async function outputOf(folder, scripts, path = '/') {
    const page = await browser.newPage();
    await page.route('**', (route) =>
      route.fulfill({ body: '<main></main>', contentType: 'text/html' }),
    );
    await page.route('**/api/posts/7', (route) => route.fulfill({ json: { title: 'Post 7' } }));
    await page.goto(`http://localhost${path}`);
    const output = new Promise((resolve) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
      page.on('pageerror', ({ message }) => resolve(message));
    });
    for (const script of scripts) await page.addScriptTag({ path: join(folder, script) });
    return output.finally(() => page.close());
  }

  function webpack4(folder, source) {
    const build = `
      require(${JSON.stringify(toolchain('webpack'))})({ entry: './entry.js' }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
      });`;
    writeFiles(folder, { 'entry.js': source, 'build.cjs': build });
    run(folder, process.execPath, '--openssl-legacy-provider', 'build.cjs');
    return ['dist/main.js'];
  }

  function vite(folder, source) {
    const output = { format: 'iife', entryFileNames: 'main.js' };
    const config = { build: { rollupOptions: { input: 'entry.js', output } } };
    writeFiles(folder, {
      'entry.js': source,
      'vite.config.mjs': `export default ${JSON.stringify(config)}`,
    });
    node(folder, 'vite/bin/vite.js', 'build');
    return ['dist/main.js'];
  }

  it('has only ES2017 syntax in the builds for old tools', () => {
    const { parse } = createRequire(import.meta.url)(toolchain('acorn'));
    const dist = 'node_modules/backbone.vagus/dist';
    const files = readdirSync(join(app, dist), { recursive: true }).filter((it) =>
      /^es2017.*js$|min\.js$/.test(it),
    );
    expect(files).to.have.length.above(7);
    for (const file of files) {
      parse(read(join(dist, file)), { ecmaVersion: 2017, sourceType: 'module' });
    }
  });

  it('navigates with webpack 4, which drops unused plugins', async () => {
    expect(await outputOf(app, webpack4(app, IMPORTS + NAVIGATE))).to.equal(SHOWN);
    expect(read('dist/main.js')).not.to.contain('startViewTransition');
  });

  it('navigates with Vite, which takes the modern build and drops unused plugins', async () => {
    expect(await outputOf(app, vite(app, IMPORTS + NAVIGATE))).to.equal(SHOWN);
    expect(read('dist/main.js')).to.contain('?.').and.not.to.contain('startViewTransition');
  });

  const REACT = `${IMPORTS}
    import { reactView } from 'backbone.vagus/react';
    new Router({ routes: { '': Route.extend({ show: () => reactView('React') }) }, plugins: [outlets({ main: 'main' })] })
      .on('navigate', () => console.log(document.body.textContent));
    Backbone.history.start();`;

  for (const bundler of [webpack4, vite]) {
    it(`shows a view of React 18, with ${bundler.name}`, async () => {
      expect(await outputOf(app, bundler(app, REACT))).to.equal('React');
    });
  }

  it('navigates with browserify, which finds the other entries too', async () => {
    const requires = `var Backbone = require('backbone'), vagus = require('backbone.vagus');
      require('backbone.vagus/testing').startMemoryHistory.call; require('backbone.vagus/react').reactView.call;
      require('backbone.vagus/devtools').devtools.call;`;
    writeFiles(app, { 'entry.js': requires + NAVIGATE });
    node(app, 'browserify/bin/cmd.js', 'entry.js', '-o', 'browserified.js');
    expect(await outputOf(app, ['browserified.js'])).to.equal(SHOWN);
  });

  it('navigates with RequireJS, after the r.js optimizer', async () => {
    const paths = {
      backbone: 'node_modules/backbone/backbone',
      underscore: 'node_modules/underscore/underscore-umd',
      jquery: 'node_modules/jquery/dist/jquery',
      'backbone.vagus': SCRIPT_TAG.slice(0, -'.js'.length),
      loader: toolchain('requirejs/require'),
    };
    // The minifier inside r.js knows only ES5.
    const config = {
      baseUrl: '.',
      paths,
      name: 'entry',
      include: ['loader'],
      out: 'amd.js',
      optimize: 'none',
    };
    writeFiles(app, {
      'entry.js': `require(['backbone', 'backbone.vagus'], function (Backbone, vagus) {${NAVIGATE}});`,
      'r.json': JSON.stringify(config),
    });
    node(app, 'requirejs/bin/r.js', '-o', 'r.json');
    expect(await outputOf(app, ['amd.js'])).to.equal(SHOWN);
  });

  const LIBRARIES = [
    'node_modules/underscore/underscore-umd.js',
    'node_modules/backbone/backbone.js',
  ];

  it('navigates when concatenated and passed through uglify-es', async () => {
    writeFiles(app, { 'entry.js': `var vagus = Backbone.Vagus;${NAVIGATE}` });
    node(
      app,
      'uglify-es/bin/uglifyjs',
      ...LIBRARIES,
      SCRIPT_TAG,
      'entry.js',
      '-c',
      '-m',
      '-o',
      'ugly.js',
    );
    expect(await outputOf(app, ['ugly.js'])).to.equal(SHOWN);
  });

  it("passes the manual's test of a view, in Jest with jsdom", () => {
    writeFiles(app, { 'view.test.js': samplesOf('docs/testing.md')[1] });
    const report = node(
      app,
      'jest/bin/jest.js',
      '--json',
      '--env',
      toolchain('jest-environment-jsdom'),
    );
    expect(JSON.parse(report)).to.include({ numPassedTests: 1, success: true });
  });

  it('keeps and stacks pages in Jest with jsdom, which lacks much of a browser', () => {
    const test = `
      const { keep, outlets, Route, Router } = require('backbone.vagus');
      const { startMemoryHistory } = require('backbone.vagus/testing');
      const innerHTML = '<h1 id="1st"></h1><input type="radio" name="r" checked><dialog open></dialog><audio></audio>';
      test.each([['stack'], ['screen', true], ['screen', 'in-place']])('%s', async (...ways) => {
        document.body.innerHTML = '<main></main>';
        const show = () => Object.assign(document.createElement('div'), { innerHTML });
        const plugins = [outlets({ main: 'main' }, { mode: ways[0] }), keep()];
        const router = new Router({ routes: { ':id': Route.extend({ keep: ways[1], show }) }, plugins });
        const history = startMemoryHistory({ silent: true });
        await router.visit('a');
        const heading = document.querySelector('h1');
        expect((await router.visit('b')).status).toBe('completed');
        expect((await router.back()).status).toBe('completed');
        expect(document.querySelector('h1')).toBe(heading);
        history.stop();
        router.destroy();
      });`;
    writeFiles(app, { 'kept.test.js': test });
    const jsdom = toolchain('jest-environment-jsdom');
    const report = node(app, 'jest/bin/jest.js', '--json', '--env', jsdom, 'kept');
    expect(JSON.parse(report)).to.include({ numPassedTests: 3, success: true });
  });

  it('has one history in an app that has both the modern and the ES2017 copy', () => {
    const source = `
      import { Route, Router } from 'backbone.vagus';
      import { startMemoryHistory } from 'backbone.vagus/testing';
      import old from './node_modules/backbone.vagus/dist/es2017/index.cjs';
      const first = new Router({ routes: { a: old.Route.extend({ preventNavigation: true }) } });
      const second = new old.Router({ routes: { b: Route } });
      const memory = startMemoryHistory();
      const outcomes = [await first.visit('b'), await second.visit('a'), await second.back()];
      console.log(old.Router === Router, outcomes.map((it) => it.status).join(), memory.index);`;
    expect(runScript(app, 'copies.mjs', source)).to.equal('false completed,completed,blocked 2');
  });

  describe('beside React 17 and an older @types/backbone', () => {
    const TOO_OLD = 'needs react and react-dom 18 or later';
    let old;
    before(() => {
      old = install(
        'react-17',
        pack().tarball,
        'jquery@3',
        'react@17',
        'react-dom@17',
        '@types/backbone@1.4.15',
      );
    });

    it('installs and navigates', async () => {
      expect(await outputOf(old, webpack4(old, IMPORTS + NAVIGATE))).to.equal(SHOWN);
    });

    it('says what its React entry needs', async () => {
      expect(() => runScript(old, 'react.mjs', `import 'backbone.vagus/react';`)).to.throw(TOO_OLD);
      for (const bundler of [webpack4, vite]) {
        expect(await outputOf(old, bundler(old, REACT))).to.contain(TOO_OLD);
      }
    });
  });

  it("runs the README's sample, installed as the README says", async () => {
    const folder = createApp('readme');
    const [command, tarball] = /^npm install .*\.\/(\S+\.tgz)$/m.exec(readPage('README.md'));
    cpSync(pack().tarball, join(folder, tarball));
    run(folder, ...command.split(' '));
    const scripts = vite(folder, samplesOf('README.md')[0]);
    expect(await outputOf(folder, scripts, '/posts/7')).to.equal('Post 7');
  });

  describe('has types', () => {
    let typed;
    before(() => {
      typed = install('typed', pack().tarball, '@types/backbone', 'zod@3.24', 'valibot@1.0');
    });
    const FLAGS = '--noEmit --strict --noImplicitOverride --target es2022'.split(' ');

    it('that need no esModuleInterop', () => {
      const source = `import * as Backbone from 'backbone';
        import { Route, Router } from 'backbone.vagus';
        import { startMemoryHistory } from 'backbone.vagus/testing';
        import { devtools } from 'backbone.vagus/devtools';
        const router: Backbone.Router = new Router({ plugins: [devtools()] });
        new Route().listenTo(router, 'route', () => startMemoryHistory({ root: '/' }));`;
      writeFiles(typed, { 'old.ts': source });
      const flags = '--noEmit --strict --target es2017 --module commonjs'.split(' ');
      expect(node(typed, 'typescript-5.0/bin/tsc', ...flags, 'old.ts')).to.equal('');
    });

    for (const [compiler, modules] of [
      ['typescript-5.0', '--module commonjs --moduleResolution node --esModuleInterop'],
      ['typescript-5.0', '--module esnext --moduleResolution bundler'],
      ['typescript', '--module nodenext'],
    ]) {
      it(`that pass the type tests on ${compiler === 'typescript' ? 'the newest TypeScript' : compiler}, with ${modules}`, () => {
        const flags = [...FLAGS, ...modules.split(' ')];
        for (const name of TYPE_TESTS) {
          cpSync(join(root, 'spec/types', name), join(typed, name));
          expect(node(typed, `${compiler}/bin/tsc`, ...flags, '--skipLibCheck', name)).to.equal('');
        }
        // Without that flag, the declarations are checked themselves.
        expect(node(typed, `${compiler}/bin/tsc`, ...flags, 'tables.ts')).to.equal('');
      });
    }
  });
});
