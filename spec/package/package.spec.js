import { cpSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';
import { root } from '../support/docs.js';
import { install, pack, run, runScript } from '../support/scratch.js';

const tool = (name) => join(root, 'node_modules/.bin', name);

/** Visits a route on memory history, and prints its param. */
const NAVIGATE = `
  const router = new Router({ routes: { 'p/:id': Route.extend({ show: (data) => console.log(data.params.id) }) } });
  startMemoryHistory();
  void router.visit('p/7');`;

const IMPORTS = `
  import { Route, Router } from 'backbone.vagus';
  import { startMemoryHistory } from 'backbone.vagus/testing';`;

const REQUIRES = `
  const { Route, Router } = require('backbone.vagus');
  const { startMemoryHistory } = require('backbone.vagus/testing');`;

describe('The package', function () {
  this.timeout(600_000);
  let scratch, tarball, app;

  before(() => {
    ({ scratch, tarball } = pack());
    app = install('app', tarball, '@types/backbone');
  });

  it('navigates as an ES module', () => {
    expect(runScript(app, 'esm.mjs', IMPORTS + NAVIGATE)).to.equal('7');
  });

  it('navigates as CommonJS', () => {
    expect(runScript(app, 'common.cjs', REQUIRES + NAVIGATE)).to.equal('7');
  });

  it('has the same names and one history when it is both imported and required', () => {
    const source = `${IMPORTS}
      import * as imported from 'backbone.vagus';
      import { createRequire } from 'node:module';
      const required = createRequire(import.meta.url)('backbone.vagus');
      const first = new Router({ routes: { a: required.Route.extend({ preventNavigation: true }) } });
      const second = new required.Router({ routes: { b: Route } });
      const memory = startMemoryHistory();
      const outcomes = [await first.visit('b'), await second.visit('a'), await second.back()];
      const sameNames = String(Object.keys(imported)) === String(Object.keys(required).sort());
      console.log(outcomes.map((it) => it.status).join(), memory.index, sameNames);`;
    expect(runScript(app, 'both.mjs', source)).to.equal('completed,completed,blocked 2 true');
  });

  it('has types that need neither React nor Marionette', () => {
    expect(
      ['react', 'backbone.marionette'].filter((name) =>
        existsSync(join(app, 'node_modules', name)),
      ),
    ).to.be.empty;
    const source = `${IMPORTS}${NAVIGATE}\n// @ts-expect-error\n() => router.visit({ name: 'nope' });`;
    for (const name of ['typed.mts', 'typed.cts']) writeFileSync(join(app, name), source);
    run(
      app,
      tool('tsc'),
      '--strict',
      '--module',
      'node16',
      '--target',
      'es2022',
      'typed.mts',
      'typed.cts',
    );
    expect(
      ['typed.mjs', 'typed.cjs'].map((name) => run(app, process.execPath, name)),
    ).to.deep.equal(['7', '7']);
  });

  it('has a React entry that shares the one router', () => {
    const folder = install('react', tarball, 'react', 'react-dom');
    const source = `
      import Backbone from 'backbone';
      import Vagus from 'backbone.vagus';
      import { reactView } from 'backbone.vagus/react';
      console.log(typeof reactView, Backbone.Vagus === Vagus);`;
    expect(runScript(folder, 'react.mjs', source)).to.equal('function true');
  });

  for (const format of ['a script tag', 'an AMD module']) {
    it(`navigates as ${format}`, async () => {
      const browser = await launchChromium();
      try {
        const page = await browser.newPage();
        const add = (file) => page.addScriptTag({ path: join(app, 'node_modules', file) });
        await page.route('**', (route) =>
          route.fulfill({ body: '<main></main>', contentType: 'text/html' }),
        );
        await page.goto('http://localhost/');
        await add('underscore/underscore-umd.js');
        await add('backbone/backbone.js');
        if (format.includes('AMD')) {
          await page.evaluate(() => {
            window.define = (names, factory) =>
              (window.loaded = factory(...names.map(() => window.Backbone)));
            window.define.amd = {};
          });
        }
        await add('backbone.vagus/dist/backbone.vagus.min.js');
        const seen = await page.evaluate(async () => {
          const { Router, Route, outlets } = window.loaded ?? window.Backbone.Vagus;
          const show = ({ params }) =>
            Object.assign(document.createElement('p'), { textContent: params.id });
          const router = new Router({
            routes: { 'p/:id': Route.extend({ show }) },
            plugins: [outlets({ main: 'main' })],
          });
          window.Backbone.history.start();
          await router.visit('p/7');
          return [location.hash, document.querySelector('main').innerHTML, 'loaded' in window];
        });
        expect(seen).to.deep.equal(['#p/7', '<p>7</p>', format.includes('AMD')]);
      } finally {
        await browser.close();
      }
    });
  }

  it('builds itself and navigates when installed from a git URL', () => {
    // A repository of the files as they are now, committed or not.
    const repository = join(scratch, 'repository');
    const files = run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').split(
      '\n',
    );
    for (const file of files.filter((it) => existsSync(join(root, it)))) {
      cpSync(join(root, file), join(repository, file));
    }
    run(repository, 'git', 'init');
    run(repository, 'git', 'add', '.');
    run(
      repository,
      'git',
      '-c',
      'user.name=spec',
      '-c',
      'user.email=spec@localhost',
      'commit',
      '-m',
      'Snapshot',
    );
    const folder = install('from-git', `git+${pathToFileURL(repository)}`);
    expect(runScript(folder, 'esm.mjs', IMPORTS + NAVIGATE)).to.equal('7');
  });

  it('is under 1 MB', () => {
    expect(statSync(tarball).size).to.be.below(1e6);
  });

  it('is clean for publint', () => {
    expect(run(root, tool('publint'), tarball, '--strict')).to.contain('All good');
  });

  it('is clean for attw', () => {
    const scripts = ['dist/backbone.vagus.min.js', 'dist/backbone.vagus.devtools.min.js'];
    expect(run(root, tool('attw'), tarball, '--exclude-entrypoints', ...scripts)).to.contain(
      'No problems found',
    );
  });
});
