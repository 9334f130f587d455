// The recipe runs unbundled, so its import() is the browser's own.
/* global router, vagus */
import { expect } from 'chai';
import { launchChromium } from '../support/browsers.js';
import { recipe } from '../support/docs.js';
import { launchBundledChromium } from '../support/site.js';
import { useTabs } from '../support/tab.js';

const RECIPE = recipe('Try again after a failed import', 'docs/recipes.md');

/** A form that guards its text, around a tab that is lazy. */
function addForm(noCode) {
  const FormRoute = vagus.Route.extend({
    show: () => window.html('<input><div data-outlet></div>'),
    preventNavigation: () => !!document.querySelector('input').value,
  });
  const tab = { load: () => import('/reports.js').catch(noCode) };
  router.addRoutes({ form: { route: FormRoute, children: { '': vagus.Route, tab } } });
}

const PAGE = `vagus.Route.extend({ show: () => html('<h1>Loaded</h1>') })`;
const MODULES = { '/reports.js': PAGE, '/admin.js': `{ '': ${PAGE} }` };

for (const [name, launch, pushState] of [
  ['the bundled Chromium', launchBundledChromium, true],
  ['the bundled Chromium, in hash mode', launchBundledChromium, false],
  ['the usual Chromium', launchChromium, true],
]) {
  describe(`The recipe for a failed import, in ${name},`, () => {
    const openTab = useTabs(launch);
    const start = `() => {
      const HomeRoute = vagus.Route.extend({ show: () => html('<h1>Home</h1>') });
      ${RECIPE.replace(/^import (.*) from .*/, 'const $1 = vagus;')}
      window.router = router;
      (${addForm})(noCode);
      Backbone.history.start({ pushState: ${pushState} });
    }`;
    const href = (fragment) => (pushState ? '/' : '/#') + fragment;
    const links = ['', 'reports', 'admin', 'form/tab'].map(
      (it) => `<a href="${href(it)}">${it || 'home'}</a>`,
    );
    let page, server;

    /** `server.fault` is what is wrong with it: 'code' for the modules alone, or 'all'. */
    async function open(fragment) {
      page = await openTab(href(fragment), `${links.join(' ')}<main id="main"></main>`, start);
      server = { fault: 'code', reloads: 0, imports: 0 };
      await page.route('**', (route) => {
        const module = MODULES[new URL(route.request().url()).pathname];
        if (route.request().isNavigationRequest()) server.reloads++;
        if (module) server.imports++;
        if (server.fault === 'all') return route.abort();
        if (!module) return route.fallback();
        if (server.fault) return route.fulfill({ status: 503 });
        return route.fulfill({ body: `export default ${module}`, contentType: 'text/javascript' });
      });
    }
    const link = (text) => page.getByRole('link', { name: text, exact: true });
    const heading = (text) => page.getByRole('heading', { name: text, exact: true }).waitFor();
    const tryAgain = () => page.getByRole('button').click();

    async function fail(fragment) {
      await link(fragment).click();
      await heading('This page could not be loaded');
    }

    if (launch === launchBundledChromium) {
      it('is needed: after a failed hover, neither a click nor refresh() asks the server', async function () {
        await open('');
        if (!page.context().browser().version().startsWith('147.')) this.skip();
        await Promise.all([page.waitForResponse('**/reports.js'), link('reports').hover()]);
        await page.evaluate(() => router.preload('reports'));
        server.fault = undefined;
        await fail('reports');
        const status = await page.evaluate(async () => (await router.refresh()).status);
        expect([status, server.imports]).to.deep.equal(['failed', 1]);
        await tryAgain();
        await heading('Loaded');
      });
    } else {
      it('is not needed from version 156 on, where refresh() asks the server', async function () {
        await open('');
        if (parseInt(page.context().browser().version()) < 156) this.skip();
        await fail('reports');
        server.fault = undefined;
        const status = await page.evaluate(async () => (await router.refresh()).status);
        expect([status, server.reloads]).to.deep.equal(['completed', 0]);
      });
    }

    for (const fragment of ['reports', 'admin']) {
      it(`gets to ${fragment} once the server is back`, async () => {
        await open('');
        await fail(fragment);
        server.fault = undefined;
        await tryAgain();
        await heading('Loaded');
        expect([page.url(), server.reloads]).to.deep.equal([
          `http://localhost${href(fragment)}`,
          1,
        ]);
      });
    }

    it('reloads once for each click while the code is missing', async () => {
      await open('');
      await fail('reports');
      for (const clicks of [1, 2]) {
        await Promise.all([page.waitForEvent('load'), tryAgain()]);
        await heading('This page could not be loaded');
        expect(server.reloads).to.equal(clicks);
      }
    });

    it('keeps the app while there is no server', async () => {
      await open('');
      server.fault = 'all';
      await fail('reports');
      await page.evaluate(() => {
        window.tried = new Promise((resolve) => router.once('transition:end', resolve));
      });
      await tryAgain();
      expect(await page.evaluate(async () => (await window.tried).status)).to.equal('failed');
      await link('home').click();
      await heading('Home');
      expect(server.reloads).to.equal(0);
    });

    it('does not reload a page that the user has gone on to', async () => {
      await open('');
      await fail('reports');
      await page.evaluate(() => {
        window.fetch = () => new Promise((resolve) => (window.answer = resolve));
        addEventListener('beforeunload', () => (window.isLeaving = true));
      });
      await tryAgain();
      await link('home').click();
      await heading('Home');
      const isLeaving = await page.evaluate(async () => {
        window.answer({ ok: true });
        await new Promise(requestAnimationFrame);
        return !!window.isLeaving;
      });
      expect([isLeaving, server.reloads]).to.deep.equal([false, 0]);
    });

    it('lets the user keep unsaved text, and go on once it is saved', async () => {
      await open('form');
      await page.locator('input').fill('Half typed');
      await fail('form/tab');
      server.fault = undefined;
      // Playwright would wait for the reload that is refused.
      const [prompt] = await Promise.all([
        page.waitForEvent('dialog'),
        page.getByRole('button').dispatchEvent('click'),
      ]);
      await prompt.dismiss();
      expect(prompt.type()).to.equal('beforeunload');
      expect(await page.locator('input').inputValue()).to.equal('Half typed');
      await page.locator('input').clear();
      await tryAgain();
      await heading('Loaded');
    });
  });
}
