// Runs the module of docs/migrating.md after each of its steps, with real Marionette.
/* global Backbone, log, region, runModule, runShell, session, vagus */
import { expect } from 'chai';
import { bundle } from '../../bench/bundle.js';
import { launchChromium } from '../support/browsers.js';
import { root, samplesOf } from '../support/docs.js';
import { applyDiff, stepsOf } from '../support/steps.js';
import { useTabs } from '../support/tab.js';

const PAGE = 'docs/migrating.md';
const [SHELL_STEP, ...EDITS] = stepsOf(PAGE).map(({ blocks }) => blocks[0].code);

/** The module at first, and after each step. The first step only adds the shell. */
const VERSIONS = [samplesOf(PAGE)[0], samplesOf(PAGE)[0]];
for (const diff of EDITS) VERSIONS.push(applyDiff(VERSIONS.at(-1), diff));

const moduleOf = (code) => `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
const loaderOf = (code) => `() => import(/* webpackMode: 'eager' */ '${moduleOf(code)}')`;

/** The app around the module. Its other module is never migrated, and shares the region. */
const APP = `
  import Backbone from 'backbone';
  import { View } from 'backbone.marionette';
  const viewOf = (text) => new View({ template: () => text });
  const modules = [${VERSIONS.map((code) => loaderOf(`${code}window.region = region;`))}];
  Object.assign(window, {
    Backbone,
    log: [],
    session: { userId: 1 },
    Post: Backbone.Model.extend({ urlRoot: '/api/posts' }),
    PostView: View.extend({ template: ({ title }) => title, onDestroy: () => log.push('destroyed') }),
    runModule: (step) => modules[step](),
    async runShell() {
      const { Route } = await import(/* webpackMode: 'eager' */ 'backbone.vagus');
      window.NotFoundRoute = Route.extend({ show: () => void region.show(viewOf('Not found')) });
      window.ErrorRoute = () => region.show(viewOf('Failed'));
      await (${loaderOf(SHELL_STEP)})();
    },
  });
  new Backbone.Router({ routes: { about: () => region.show(viewOf('About')), bare() {} } });`;

describe('The module of the migration page', () => {
  let browser, code, page, errors, releaseSlowPost;

  before(async () => {
    expect(VERSIONS).to.have.length(5);
    code = await bundle(moduleOf(APP), { context: root, mode: 'none' });
    browser = await launchChromium();
  });
  after(() => browser?.close());
  afterEach(() => expect(errors).to.deep.equal([]));

  async function open(step) {
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    errors = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    const released = new Promise((resolve) => (releaseSlowPost = resolve));
    const body = '<a href="/posts/7">Link</a><div id="main"></div>';
    await page.route('**', (route) => route.fulfill({ body, contentType: 'text/html' }));
    await page.route('**/api/posts/*', async (route) => {
      const id = route.request().url().split('/').pop();
      if (id === 'slow') await released;
      await route.fulfill({
        status: { missing: 404, down: 500 }[id] ?? 200,
        json: { title: `Post ${id}` },
      });
    });
    await page.goto('http://localhost/about');
    await page.addScriptTag({ content: code });
    await page.evaluate(async (step) => {
      if (step) await runShell();
      await runModule(step);
      Backbone.history.start({ pushState: true });
    }, step);
  }

  const go = (url) => page.evaluate((url) => void Backbone.history.navigate(url, true), url);
  const see = (text) => page.locator('#main').getByText(text).waitFor();

  /** What is on screen once no request is under way. */
  async function settled() {
    await page.waitForFunction(() => !Backbone.$.active);
    // Promises of jQuery call back from timers.
    await page.evaluate(() => Backbone.$.when().then().then());
    return page.textContent('#main');
  }

  for (const step of VERSIONS.keys()) {
    describe(step ? `after step ${step}` : 'at first', () => {
      before(() => open(step));
      beforeEach(async () => {
        await go('bare');
        await go('about');
        await see('About');
      });
      after(() => page?.close());

      it('shares its region with an old module, also on Back', async () => {
        await go('posts/7');
        await see('Post 7');
        await go('about');
        expect(await settled()).to.equal('About');
        expect(await page.evaluate(() => log)).to.deep.equal(['destroyed']);
        await page.goBack();
        await see('Post 7');
        expect(await page.evaluate(() => region.currentView.model.id)).to.equal('7');
      });

      it(`${step ? 'keeps' : 'loses'} a newer page when a slow post arrives`, async () => {
        await Promise.all([page.waitForRequest('**/slow'), go('posts/slow')]);
        await go('about');
        releaseSlowPost();
        if (step) expect(await settled()).to.equal('About');
        else await see('Post slow');
      });

      it(`shows ${step < 3 ? 'nothing' : 'the 404 page'} for a missing post`, async () => {
        await Promise.all([page.waitForResponse('**/missing'), go('posts/missing')]);
        if (step < 3) expect(await settled()).to.equal('About');
        else await see('Not found');
      });

      it(`${step < 4 ? 'leaves' : 'destroys'} its view if the next page shows none`, async () => {
        await go('posts/7');
        await see('Post 7');
        await go('bare');
        expect(await settled()).to.equal(step < 4 ? 'Post 7' : '');
      });

      it("names its route in Backbone's event", async () => {
        await page.evaluate(() => {
          Backbone.history.once('route', (_router, name) => (window.named = name));
        });
        await go('posts/7');
        await see('Post 7');
        expect(await page.evaluate(() => window.named)).to.equal('showPost');
      });

      if (step >= 3) {
        it('shows the error page for any other failure', async () => {
          await go('posts/down');
          await see('Failed');
        });
      }

      if (!step) return;

      // The last of each step, as it leaves the document.
      it("has the shell's links, 404 page and login check", async () => {
        await page.click('a');
        await see('Post 7');
        await go('nowhere');
        await see('Not found');
        await page.evaluate(() => (session.userId = null));
        await go('posts/8');
        await page.waitForURL('**/login');
      });
    });
  }
});

describe('What the migration page says changes for old code', () => {
  const open = useTabs();

  it('has a Route class trigger `route` only once it is shown', async () => {
    const page = await open('/', '', async () => {
      window.log = [];
      const Post = vagus.Route.extend({
        async fetch({ params }) {
          log.push(`fetch ${params.id}`);
          if (params.id === 'bad') throw new Error('No such post');
        },
        show: () => void log.push('show'),
      });
      const router = new vagus.Router({ routes: { '': () => {}, ':id': Post } });
      router.error = () => log.push('error');
      Backbone.history.start({ silent: true });
      router.on('route', () => log.push('route'));
      await router.visit('7');
      await router.visit('bad');
    });
    expect(await page.evaluate(() => log.join())).to.equal('fetch 7,show,route,fetch bad,error');
  });

  for (const isAsync of [false, true]) {
    it(`${isAsync ? 'loses' : 'keeps'} window.event behind a filter that is ${isAsync ? 'async' : 'synchronous'}`, async () => {
      const start = (isAsync) => {
        const before = () => isAsync && new Promise((resolve) => setTimeout(resolve));
        new vagus.Router({ filters: [{ before }], plugins: [vagus.shell(), vagus.links()] });
        new Backbone.Router({ routes: { a: () => (window.log = [window.event?.type ?? 'none']) } });
        Backbone.history.start({ pushState: true, silent: true });
      };
      const page = await open('/', '<a href="/a">A</a>', start, isAsync);
      await page.click('a');
      await page.waitForFunction(() => window.log);
      expect(await page.evaluate(() => log)).to.deep.equal([isAsync ? 'none' : 'click']);
    });
  }

  describe('has a catch-all', () => {
    const LINKS = '<a href="/report">Plain</a> <a href="/report" data-bypass>Bypass</a>';
    const start = (hasCatchAll) => {
      window.log = [];
      const statusRoutes = { 404: () => log.push('404') };
      new vagus.Router({ statusRoutes, plugins: [vagus.shell(), vagus.links()] });
      if (hasCatchAll) new Backbone.Router({ routes: { '*path': (path) => log.push(path) } });
      Backbone.history.start({ pushState: true });
    };
    const loadBy = (page, text) =>
      Promise.all([page.waitForEvent('load'), page.getByText(text).click()]);

    it("hide the shell's 404 page, and intercept the server's links without data-bypass", async () => {
      const page = await open('/nowhere', LINKS, start, true);
      await page.getByText('Plain').click();
      expect(await page.evaluate(() => log)).to.deep.equal(['nowhere', 'report']);
      await loadBy(page, 'Bypass');
    });

    it('do neither once it is removed', async () => {
      const page = await open('/nowhere', LINKS, start, false);
      expect(await page.evaluate(() => log)).to.deep.equal(['404']);
      await loadBy(page, 'Plain');
    });
  });

  it('turns a link to #/a into #a', async () => {
    const page = await open('/', '<a href="#/a">A</a>', () => {
      new vagus.Router({ plugins: [vagus.shell(), vagus.links()] });
      new Backbone.Router({ routes: { a: () => (window.log = [location.hash]) } });
      Backbone.history.start();
    });
    await page.click('a');
    await page.waitForFunction(() => window.log);
    expect(await page.evaluate(() => log)).to.deep.equal(['#a']);
  });

  it('reads the pattern list?q=:q as a query, unlike Backbone', async () => {
    const page = await open('/', '', () => {
      window.log = [];
      const routesOf = (name) => ({ [`${name}?q=:q`]: (q) => log.push(`${name} ${q}`) });
      new Backbone.Router({ routes: routesOf('old') });
      new vagus.Router({ routes: routesOf('list') });
      Backbone.history.start({ silent: true });
      for (const query of ['page=2&q=x', 'q=y&page=2']) {
        for (const name of ['old', 'list']) Backbone.history.navigate(`${name}?${query}`, true);
      }
    });
    expect(await page.evaluate(() => log)).to.deep.equal(['list x', 'old y&page=2', 'list y']);
  });
});
