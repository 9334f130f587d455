// Logins through another document, and the way back from there.
/* global Backbone, router, vagus */
import { expect } from 'chai';
import { useSite, watch } from '../support/site.js';

function start({ pushState, way }) {
  const { Route, Router, progress } = vagus;
  const titled = (title, members) =>
    Route.extend({ show: () => (document.title = title), ...members });
  const WAYS = {
    leave: ({ transition }) => transition.leave('/sso'),
    bail() {
      location.assign('/sso');
      this.bail();
    },
    empty() {
      location.assign('/empty');
      this.bail();
    },
  };
  async function outside(data) {
    await new Promise((resolve) => setTimeout(resolve));
    WAYS[way].call(this, data);
  }
  const inside = ({ transition }) => localStorage.isSignedOut && transition.redirect('login');
  const slow = ({ transition }) => transition.cause === 'push' && new Promise(() => {});

  window.router = new Router({
    routes: {
      home: titled('Home'),
      login: titled('Login'),
      form: titled('Form', { preventNavigation: (to) => !to }),
      admin: titled('Admin', { filters: [{ before: inside }] }),
      outside: titled('Outside', { filters: [{ before: outside }] }),
      slow: titled('Slow', { fetch: slow }),
    },
    plugins: [progress()],
  });
  addEventListener('pageshow', ({ persisted }) => (window.wasCached = persisted));
  Backbone.history.start({ pushState });
}

for (const pushState of [true, false]) {
  describe(`In ${pushState ? 'pushState' : 'hash'} mode`, () => {
    const openSite = useSite();
    const at = (fragment) => (pushState ? '/' : '/#') + fragment;
    const open = (fragment, way) => openSite(at(fragment), start, { pushState, way });
    const visit = (page, fragment) => page.evaluate((it) => void router.visit(it), fragment);

    const ADDRESS = 'location.pathname + location.hash';

    it('leave() asks no guard again, and Back returns to the page before', async () => {
      const page = await open('form', 'leave');
      const tab = await watch(page);
      const dialogs = [];
      page.on('dialog', (dialog) => dialogs.push(dialog.accept()));
      // Only after a click may a page prompt.
      await page.mouse.click(10, 10);
      await visit(page, 'outside');
      await tab.title('SSO');
      await tab.read('history.back()');
      await tab.title('Form');
      expect([await tab.read(ADDRESS), dialogs]).to.deep.equal([at('form'), []]);
    });

    it('a bail after location.assign() lets the browser get there', async () => {
      const page = await open('home', 'bail');
      const tab = await watch(page);
      await visit(page, 'outside');
      await tab.title('SSO');
      expect(await tab.read(ADDRESS)).to.equal('/sso');
    });

    it('the next navigation starts from the page on screen, if that load comes to nothing', async () => {
      const page = await open('home', 'empty');
      const answer = page.waitForResponse('**/empty');
      await visit(page, 'outside');
      await answer;
      await page.evaluate(() => router.visit('login'));
      await page.evaluate(() => router.back());
      expect([await page.title(), await page.evaluate(ADDRESS)]).to.eql(['Home', at('home')]);
    });

    it("a page from the browser's cache meets its login check again", async function () {
      if (!openSite.hasCache) this.skip();
      const tab = await watch(await open('admin'));
      await tab.read(`location.assign('/sso')`);
      await tab.title('SSO');
      await tab.read('localStorage.isSignedOut = true; history.back()');
      await tab.title('Login');
      expect([await tab.read('wasCached'), await tab.read(ADDRESS)]).to.eql([true, at('login')]);
    });

    it("no progress bar stays on a page from the browser's cache", async function () {
      if (!openSite.hasCache) this.skip();
      const page = await open('home');
      const tab = await watch(page);
      await visit(page, 'slow');
      await page.waitForSelector('.vagus-progress');
      await tab.read(`location.assign('/sso')`);
      await tab.title('SSO');
      await tab.read('history.back()');
      await tab.title('Slow');
      expect(await tab.read(`wasCached && !document.querySelector('.vagus-progress')`)).to.be.true;
    });
  });
}
