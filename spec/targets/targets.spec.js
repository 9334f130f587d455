// Targets that take something from the current URL.
import Backbone from 'backbone';
import { links, Router, shell, sticky } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes, fixture, track } from '../support/app.js';
import { log, page, pages, takeLog } from '../support/pages.js';
import { openTab, texts } from '../support/panel.js';
import { quiet } from '../support/waiting.js';

const named = (name, members) => ({ name, route: page(name.toUpperCase(), members) });

describeInModes('A target without a name', (mode) => {
  it('is the current route, with its params and the query that is given', async () => {
    const app = await mode.open({ routes: pages('u/:id(/:tab)') }, 'u/7/posts?page=2#top');
    expect(app.router.url({ query: { sort: 'new' } })).to.equal('u/7/posts?sort=new');
    expect(app.router.url({ params: { tab: undefined }, hash: 'x' })).to.equal('u/7#x');
    await app.visit({ params: { id: 8 } });
    expect(app.url).to.equal('u/8/posts');
  });

  it('changes the query of a route that is a RegExp', async () => {
    const app = await mode.open({}, 'r/1?a=1');
    app.router.route(/^r\/(\d)/, page('R'));
    expect(app.router.url({ query: { b: 2 } })).to.equal('r/1?b=2');
  });

  it('keeps the path where no route matches, as on the 404 page', async () => {
    const app = await mode.open({ statusRoutes: { 404: page('404') } }, 'no/thing?a=0');
    expect(app.router.url({ query: { a: 1 }, hash: 'top' })).to.equal('no/thing?a=1#top');
    await app.router.visit({ query: { lang: 'fr' } });
    app.expectState('no/thing?a=0 [no/thing?lang=fr]', '404');
  });

  it('has no params where no route matches, and is not one whose name is undefined', async () => {
    const app = await mode.open({ routes: pages('a') }, 'nothing');
    expect(() => app.router.url({ params: { a: 1 } })).to.throw('"nothing" matches no route');
    expect(() => app.router.url({ name: undefined })).to.throw('No route is named');
  });
});

describeInModes('setQuery', (mode) => {
  it('takes URLSearchParams and FormData as it would an object', async () => {
    const app = await mode.open({ routes: pages('a') }, 'a?keep=1&tag=old');
    await app.router.setQuery(new URLSearchParams('tag=x&tag=y+z'));
    expect(app.url).to.equal('a?keep=1&tag=x&tag=y%20z');
    await app.router.setQuery(
      new FormData(fixture('<form><input name="q" value="&"></form>').firstChild),
      { merge: false },
    );
    expect(app.url).to.equal('a?q=%26');
  });

  it('refuses what it cannot read', async () => {
    const app = await mode.open({ routes: pages('a') });
    for (const patch of [new Map([['a', 1]]), [['a', 1]], 7, null, () => {}]) {
      expect(() => app.router.setQuery(patch)).to.throw('Pass an object, a string');
    }
    const upload = new FormData();
    upload.append('file', new Blob());
    expect(() => app.router.setQuery(upload)).to.throw('A URL cannot carry');
    app.expectState('[a]', 'A');
  });

  it('leaves the hash as it is, byte for byte, and so does setParams', async () => {
    const app = await mode.open({ routes: pages('map/:id') }, 'map/1#z=12/51.5&layer=a%2Fb');
    await app.router.setQuery({ x: 1 });
    await app.router.setParams({ id: 2 });
    expect(app.url).to.equal('map/2?x=1#z=12/51.5&layer=a%2Fb');
  });
});

describeInModes('A redirect to the page on screen', (mode) => {
  it('adds no entry behind it', async () => {
    const before = ({ query, transition }) => query.lang || transition.redirect('a?lang=fr');
    const app = await mode.open({ routes: pages('a'), filters: [{ before }] }, 'a?lang=fr');
    takeLog();
    expect((await app.router.visit('a')).status).to.equal('redirected');
    expect([app.url, app.router.canGoBack(), log]).to.deep.equal(['a?lang=fr', false, []]);
  });
});

describeInModes('sticky()', (mode) => {
  const routes = () => ({
    ':lang/home': named('home'),
    ':lang/posts/:id': named('post'),
    ':lang/old': { redirect: { name: 'home' } },
    about: named('about'),
  });
  const open = (...plugins) =>
    mode.open(
      { routes: routes(), plugins: [sticky({ params: ['lang'], query: ['t'] }), ...plugins] },
      'fr/home?t=acme&x=1',
    );

  it('keeps its values in url and href, unless the target gives others', async () => {
    const { router } = await open();
    expect(router.url({ name: 'post', params: { id: 7 } })).to.equal('fr/posts/7?t=acme');
    expect(router.url({ name: 'home', params: { lang: 'de' }, query: { t: 'b' } })).to.equal(
      'de/home?t=b',
    );
    expect(router.url({ name: 'about', query: { t: undefined } })).to.equal('about');
    expect(['about?a=1#x', 'about?t=b', '/'].map((it) => router.url(it))).to.eql([
      'about?a=1&t=acme#x',
      'about?t=b',
      '?t=acme',
    ]);
    expect(router.href('about')).to.match(/about\?t=acme$/);
  });

  const WAYS = {
    visit: (router) => router.visit('about'),
    navigate: (router) => router.navigate('about', { trigger: true }),
    "Backbone's navigate": () => Backbone.history.navigate('about', true),
    'a link': () => fixture(`<a href="${mode.address('about')}"></a>`).firstChild.click(),
  };
  for (const [way, go] of Object.entries(WAYS)) {
    it(`keeps them through ${way}`, async () => {
      const app = await open(links());
      go(app.router);
      await quiet();
      app.expectState('fr/home?t=acme&x=1 [about?t=acme]', 'ABOUT');
    });
  }

  it('keeps them through a redirect and a new query, until one is removed', async () => {
    const app = await open();
    await app.visit('de/old');
    expect(app.url).to.equal('de/home?t=acme');
    await app.router.setQuery({ y: 2 }, { merge: false });
    expect(app.url).to.equal('de/home?y=2&t=acme');
    await app.router.setQuery({ t: undefined });
    await app.visit('about');
    expect(app.url).to.equal('about');
    await app.go(-2);
    expect(app.url).to.equal('de/home?y=2&t=acme');
  });

  it('remembers a param on a page that lacks it', async () => {
    const app = await open();
    await app.visit('about', { name: 'home' });
    expect(app.url).to.equal('fr/home?t=acme');
  });

  it('serves every router from a shell, and shows its values in the devtools', async () => {
    const app = await open(shell(), devtools());
    const module = track(new Router({ routes: { ':lang/shop': named('shop') } }));
    const plain = new Backbone.Router({ routes: { old() {} } });
    await module.visit({ name: 'shop' });
    openTab('Page');
    expect([app.url, texts('[aria-label=Sticky] li')]).to.eql([
      'fr/shop?t=acme',
      ['lang: fr', 't: acme'],
    ]);
    plain.navigate('old', { trigger: true });
    expect(app.url).to.equal('old?t=acme');
  });

  it('refuses what is no list of keys', () => {
    for (const options of [
      undefined,
      { query: 'lang' },
      { params: [1] },
      ['lang'],
      { search: [] },
    ]) {
      expect(() => sticky(options)).to.throw('sticky() needs lists of keys');
    }
  });
});
