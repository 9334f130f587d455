// Addresses that only a real load of a document can have.
/* global Backbone, router, vagus */
import { expect } from 'chai';
import { useSite } from '../support/site.js';

function start({ pushState, base }) {
  const { Route, Router } = vagus;
  const titled = (title, members) =>
    Route.extend({ show: () => (document.title = title), ...members });
  if (base) document.head.append(Object.assign(document.createElement('base'), { href: base }));
  sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
  const leave = ({ query, transition }) =>
    sessionStorage.loads === '1' && transition.leave(query.to ?? location.href);
  window.router = new Router({
    routes: {
      home: titled('Home'),
      post: titled('Post'),
      old: { redirect: 'home' },
      anew: titled('Anew', { fetch: leave }),
    },
  });
  Backbone.history.start({ pushState });
}

for (const pushState of [true, false]) {
  describe(`In ${pushState ? 'pushState' : 'hash'} mode, a document`, () => {
    const open = useSite();
    const at = (fragment) => (pushState ? '/' : '/#') + fragment;
    const titled = (page, title) => page.waitForFunction((it) => document.title === it, title);
    const state = (page) =>
      page.evaluate(() => [location.href.slice(location.origin.length), sessionStorage.loads]);

    for (const base of pushState ? [undefined, '/', 'http://localhost/assets/'] : [undefined]) {
      it(`with a name and a password in its address navigates, with the base ${base}`, async () => {
        const page = await open('/sso', start, { pushState, base });
        await page.goto(new URL(at('old'), page.url()).href.replace('//', '//name:secret@'));
        await titled(page, 'Home');
        const status = await page.evaluate(async () => (await router.visit('post')).status);
        expect([status, await page.title()]).to.deep.equal(['completed', 'Post']);
        expect(await state(page)).to.deep.equal([at('post'), '1']);
        await page.evaluate(() => history.back());
        await titled(page, 'Home');
      });
    }

    it('is loaded anew by leave(location.href), at a URL with an anchor', async () => {
      const page = await open(at('home'), start, { pushState });
      await page.evaluate(() => void router.visit('anew#top'));
      await titled(page, 'Anew');
      expect(await state(page)).to.deep.equal([at('anew#top'), '2']);
    });

    it('is loaded anew by leave() with another hash', async () => {
      const page = await open(at('home'), start, { pushState });
      const to = pushState ? '%23top' : '%23post';
      await page.evaluate((it) => void router.visit(`anew?to=${it}`), to);
      await titled(page, pushState ? 'Anew' : 'Post');
      expect(await state(page)).to.deep.equal([at(pushState ? `anew?to=${to}#top` : 'post'), '2']);
    });
  });
}
