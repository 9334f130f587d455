// Runs the recipe "Tests with node:test and jsdom" from its own text.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readPage, recipe } from '../support/docs.js';
import { install, pack, run, toolchain, writeFiles } from '../support/scratch.js';

const PAGE = 'docs/testing.md';

/** The page's test for Jest, with the few names that node:test lacks. */
const VIEW_TEST = `
  const { test } = require('node:test');
  const expect = (value) => ({ toBe: (expected) => require('node:assert').strictEqual(value, expected) });
  ${recipe('A route with a view', PAGE)}`;

const LINK_TEST = `
  import assert from 'node:assert/strict';
  import { test } from 'node:test';
  import Backbone from 'backbone';
  import { announce, keep, links, outlets, requests, Route, Router } from 'backbone.vagus';
  import { startMemoryHistory } from 'backbone.vagus/testing';

  test('follows a link, and goes back', async () => {
    const main = document.body.appendChild(document.createElement('main'));
    const pageOf = (el) => Route.extend({ keep: true, show: () => new Backbone.View({ el }) });
    const router = new Router({
      routes: { a: pageOf('<p><a href="/b">A</a></p>'), b: pageOf('<h1>B</h1>') },
      plugins: [outlets({ main }), links(), keep(), announce(), requests()],
    });
    const errors = [];
    router.error = (error) => errors.push(error);
    const history = startMemoryHistory({ silent: true });
    await router.visit('a');
    const heard = [];
    addEventListener('resize', ({ type }) => heard.push(type), { signal: router.currentRoute.signal });
    window.dispatchEvent(new Event('resize'));
    assert.deepEqual(heard, ['resize']);
    const ended = new Promise((resolve) => router.once('transition:end', resolve));
    main.querySelector('a').click();
    await ended;
    assert.equal(main.textContent, 'B');
    assert.deepEqual([history.entries, history.index], [['/', '/a', '/b'], 2]);
    await router.back();
    assert.equal(main.textContent, 'A');
    history.stop();
    router.destroy();
    assert.deepEqual(errors, []);
  });`;

describe('The recipe for node:test and jsdom', function () {
  this.timeout(600_000);

  for (const jquery of ['jquery@3', 'jquery@4']) {
    it(`runs tests of views and links, with ${jquery}`, () => {
      const app = install(`jsdom-${jquery}`, pack().tarball, jquery);
      symlinkSync(toolchain('jsdom'), join(app, 'node_modules/jsdom'), 'junction');
      writeFiles(app, {
        'dom.mjs': recipe('Tests with node:test and jsdom', PAGE),
        'view.test.cjs': VIEW_TEST,
        'link.test.mjs': LINK_TEST,
      });
      const [command] = /^node .*--test$/m.exec(readPage(PAGE));
      expect(run(app, ...command.split(' '))).to.match(/pass 2\n.*fail 0/);
    });
  }
});
