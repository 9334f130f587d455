// Runs the text of the recipe "Hot reloading" under Vite's dev server.
/* global router */
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';
import { recipe } from '../support/docs.js';
import { install, pack, toolchain, writeFiles } from '../support/scratch.js';

const PAGE = `
  import { Route } from 'backbone.vagus';
  export const pageOf = (text) => Route.extend({
    show: () => Object.assign(document.createElement('p'), { textContent: text }),
    preventNavigation: () => window.isDirty,
  });`;

const postFile = (text) => `import { pageOf } from './page.js'; export default pageOf('${text}');`;

const mainFile = (pushState) => `
  import Backbone from 'backbone';
  import { pageOf } from './page.js';
  const NewPostRoute = pageOf('new post'), NotFoundRoute = pageOf('not found');
  ${recipe('Hot reloading', 'docs/recipes.md')}
  window.router = router;
  Backbone.history.start({ pushState: ${pushState} });`;

describe('The recipe for hot reloading', function () {
  this.timeout(600_000);
  let app, browser, vite, folder, server, page, loads, errors;

  before(async () => {
    app = install('hot-reloading', pack().tarball, 'jquery@3');
    vite = await import(pathToFileURL(toolchain('vite/dist/node/index.js')));
    browser = await launchChromium();
  });
  afterEach(async () => {
    await page?.close();
    await server?.close();
  });
  after(() => browser?.close());

  const logOf = (text) => page.waitForEvent('console', (it) => it.text().includes(text));
  const shown = () => page.textContent('#main');

  async function visit(fragment) {
    await page.evaluate(async (target) => void (await router.visit(target)), fragment);
    return shown();
  }

  /** Each spec has its own files and edits once, as the watcher drops a change that follows closely. */
  async function open(pushState) {
    folder = mkdtempSync(join(app, 'site-'));
    writeFiles(folder, {
      'index.html': '<main id="main"></main><script type="module" src="/main.js"></script>',
      'main.js': mainFile(pushState),
      'page.js': PAGE,
      'post.js': postFile('first'),
    });
    server = await vite.createServer({
      root: folder,
      configFile: false,
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0 },
    });
    const isWatched = server.watcher.getWatched()[server.config.root]?.includes('post.js');
    if (!isWatched) await once(server.watcher, 'ready');
    await server.listen();

    page = await browser.newPage();
    loads = 0;
    errors = [];
    page.on('request', (request) => (loads += Number(request.isNavigationRequest())));
    page.on('pageerror', ({ message }) => errors.push(message));
    const url = `${server.resolvedUrls.local[0]}${pushState ? '' : '#'}posts/7?tab=all`;
    await Promise.all([logOf('[vite] connected'), page.goto(url)]);
    await page.getByText('first').waitFor();
    return url;
  }

  /** Resolves once Vite has called the recipe's callback. */
  async function edit(source) {
    const updated = logOf('[vite] hot updated');
    writeFiles(folder, { 'post.js': source });
    await updated;
  }

  for (const pushState of [false, true]) {
    describe(`in ${pushState ? 'pushState' : 'hash'} mode`, () => {
      let url;
      beforeEach(async () => (url = await open(pushState)));

      it('shows an edit in the same document, and keeps the order of the routes', async () => {
        await edit(postFile('second'));
        await page.getByText('second').waitFor();
        expect([await shown(), page.url()]).to.deep.equal(['second', url]);
        expect(await visit('posts/new')).to.equal('new post');
        expect(await visit('posts/8')).to.equal('second');
        expect(await visit('other')).to.equal('not found');
        expect({ loads, errors }).to.deep.equal({ loads: 1, errors: [] });
      });

      it('keeps the old route if the edit has an error', async () => {
        await edit(`throw new Error('Broken'); ${postFile('second')}`);
        expect(await shown()).to.equal('first');
        expect(await visit('posts/8')).to.equal('first');
        expect({ loads, errors }).to.deep.equal({ loads: 1, errors: [] });
      });

      it('shows the edit on the next visit if a guard refuses', async () => {
        await page.evaluate(() => {
          window.isDirty = true;
          router.on('blocked', () => console.log('blocked'));
        });
        await Promise.all([logOf('blocked'), edit(postFile('second'))]);
        expect(await shown()).to.equal('first');
        await page.evaluate(() => (window.isDirty = false));
        expect(await visit('posts/8')).to.equal('second');
        expect({ loads, errors }).to.deep.equal({ loads: 1, errors: [] });
      });
    });
  }
});
