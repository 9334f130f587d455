// Addresses that have been through a mail client, or were typed.
import Backbone from 'backbone';
import { expect } from 'chai';
import { describeInModesAndRoots, pushStateMode, rootedPushStateMode } from '../support/app.js';
import { log, page, pages, shown } from '../support/pages.js';

const routes = () => ({
  ...pages('a', 'help', 'info/privacy'),
  '': page('HOME'),
  'post/:id': { route: page('POST'), constraints: { id: /\d+/ } },
  'tag/:name': page('TAG'),
  'files/*path': page('FILES'),
});
const statusRoutes = () => pages('404');

describeInModesAndRoots('The second try', (mode) => {
  for (const [typed, tidy, name] of [
    ['info//privacy', 'info/privacy', 'INFO/PRIVACY'],
    ['Info///Privacy//?a=//b', 'info/privacy?a=//b', 'INFO/PRIVACY'],
    ['help%23billing', 'help#billing', 'HELP'],
    ['help%23billing?utm_source=mail', 'help?utm_source=mail#billing', 'HELP'],
    ['post/7).', 'post/7', 'POST'],
    ['help%E2%80%9D', 'help', 'HELP'],
    ['help%3E', 'help', 'HELP'],
    ['help%20', 'help', 'HELP'],
  ]) {
    it(`takes ${typed} for ${tidy}, on a load and on a visit`, async () => {
      const app = await mode.open({ routes: routes() }, typed);
      app.expectState(`[${tidy}]`, name);
      expect(shown.data.transition.hash).to.equal(tidy.split('#')[1] ?? '');
      await app.visit('a', typed);
      app.expectState(`${tidy} a [${tidy}]`, name);
      expect(app.router.match(typed).pattern).to.equal(shown.data.transition.pattern);
    });
  }

  for (const [url, params] of [
    ['tag/c%23', { name: 'c#' }],
    ['tag/etc.', { name: 'etc.' }],
    ['files/a//b', { path: 'a//b' }],
  ]) {
    it(`leaves ${url} alone, as it matches`, async () => {
      const app = await mode.open({ routes: routes() }, url);
      expect([app.url, shown.data.params]).to.deep.equal([url, params]);
    });
  }

  it('keeps the values of a URL that differs only in letter case', async () => {
    const app = await mode.open({ routes: routes() }, 'FILES/a//b.');
    app.expectState('[files/a//b.]', 'FILES');
  });

  it("leaves a URL to a plain router's handler that matches it", async () => {
    const app = await mode.open({ routes: routes() });
    new Backbone.Router({ routes: { 'help.': () => log.push('plain') } });
    await app.visit('help.');
    expect([app.url, log.at(-1)]).to.deep.equal(['help.', 'plain']);
  });

  it('is not made by a strict router, and changes no URL that stays unknown', async () => {
    const app = await mode.open({ routes: routes(), statusRoutes: statusRoutes() }, 'no//such.');
    app.expectState('[no//such.]', '404');
    await app.restart({ routes: routes(), statusRoutes: statusRoutes(), strict: true });
    await app.visit('info//privacy');
    app.expectState('no//such. [info//privacy]', '404');
  });
});

for (const mode of [pushStateMode, rootedPushStateMode]) {
  describe(`A hash URL behind a query, in ${mode.name},`, () => {
    for (const [typed, url] of [
      ['?utm_source=mail#/post/7', 'post/7?utm_source=mail'],
      ['?utm_source=mail#post/7?tab=1', 'post/7?utm_source=mail&tab=1'],
      ['?a=$&#/post/7#top', 'post/7?a=$&#top'],
    ]) {
      it(`leads from ${typed} to the post`, async () => {
        (await mode.open({ routes: routes() }, typed)).expectState(`[${url}]`, 'POST');
      });
    }

    for (const typed of ['?q=1#help', '?q=1#/no/such']) {
      it(`leaves the anchor of ${typed} alone`, async () => {
        (await mode.open({ routes: routes() }, typed)).expectState(`[${typed}]`, 'HOME');
      });
    }

    it('stays an anchor on an entry that the app has written', async () => {
      const app = await mode.open({ routes: routes() });
      await app.visit('?q=1#post/7');
      await app.restart({ routes: routes() });
      expect(shown.page).to.equal('HOME');
    });
  });
}
