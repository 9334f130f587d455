import { expect } from 'chai';
import $ from 'jquery';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, redirectsTo, shown } from '../support/pages.js';
import { deferred, next, nextTask, quiet } from '../support/waiting.js';

const TRIGGER = { trigger: true };

/** Router options under which `foo` redirects to `bar`. */
const fromRoute = (members) => ({ routes: { ...pages('a', 'bar'), foo: page('FOO', members) } });
const fromRouterFilter = (redirect) => ({
  routes: pages('a', 'foo', 'bar'),
  filters: [
    {
      before({ uriFragment }) {
        return uriFragment === 'foo' ? redirect(this) : undefined;
      },
    },
  ],
});

const WAYS = {
  'route.navigate in initialize': fromRoute({ initialize: redirectsTo('bar') }),
  'route.navigate in fetch': fromRoute({ fetch: redirectsTo('bar') }),
  'route.navigate after a wait': fromRoute({
    fetch() {
      return nextTask().then(() => this.navigate('bar', TRIGGER));
    },
  }),
  'bail, then route.navigate': fromRoute({
    fetch() {
      this.bail().navigate('bar', TRIGGER);
    },
  }),
  'transition.redirect': fromRoute({ fetch: (data) => data.transition.redirect('bar') }),
  'router.navigate in a filter': fromRouterFilter((router) => router.navigate('bar', TRIGGER)),
  'router.navigate in an async filter': fromRouterFilter(async (router) => {
    await nextTask();
    router.navigate('bar', TRIGGER);
  }),
  'router.navigate in a filter that waits for jQuery': fromRouterFilter((router) =>
    $.when().then(() => void router.navigate('bar', TRIGGER)),
  ),
  'a definition': { routes: { ...pages('a', 'bar'), foo: { redirect: 'bar' } } },
};

describeInModes('A redirect', ({ open }) => {
  for (const [way, options] of Object.entries(WAYS)) {
    it(`by ${way} replaces the entry`, async () => {
      const app = await open(options);
      const { status, routeData } = await app.router.visit('foo');
      expect([status, routeData.uriFragment]).to.deep.equal(['redirected', 'bar']);
      expect(log).not.to.include('FOO show');
      app.expectState('a [bar]', 'BAR');
      await app.back();
      app.expectState('[a] bar', 'A');
    });

    it(`by ${way} on a direct load leaves one entry`, async () => {
      const app = await open(options, 'foo');
      if (!shown.page) await next(app.router, 'navigate');
      app.expectState('[bar]', 'BAR');
    });
  }

  it('is not what navigate is from show on', async () => {
    const app = await open(fromRoute({ show: redirectsTo('bar') }));
    app.router.visit('foo');
    await quiet();
    app.expectState('a foo [bar]', 'BAR');
    shown.route.navigate('a', TRIGGER);
    await quiet();
    app.expectState('a foo bar [a]', 'A');
  });

  it('to the current URL does nothing, which a login filter can rely on', async () => {
    const app = await open({
      routes: pages('a', 'login'),
      filters: [{ before: redirectsTo('login') }],
    });
    app.expectState('[login]', 'LOGIN');
  });

  it('in a definition can be a named target or a function, and carries the params', async () => {
    const app = await open({
      routes: {
        a: page('A'),
        'posts/:id': { name: 'post', route: page('P') },
        'old/:id': { redirect: { name: 'post' } },
        find: { redirect: ({ query }) => `posts/${query.id}` },
        self: { redirect: 'self' },
      },
    });
    await app.visit('old/1', 'find?id=2');
    app.expectState('a posts/1 [posts/2]', 'P');
    await app.visit('self');
    expect(takeErrors()[0].message).to.contain('"self" redirects to itself');
  });

  for (const [how, redirect] of Object.entries({
    'at once': redirectsTo,
    'by promise': (fragment) =>
      function () {
        return Promise.resolve().then(() => this.navigate(fragment, TRIGGER));
      },
  })) {
    it(`loop, ${how}, fails with an error that names the routes`, async () => {
      const app = await open({
        routes: {
          a: page('A'),
          ping: page('PING', { fetch: redirect('pong') }),
          pong: page('PONG', { fetch: redirect('ping') }),
        },
      });
      const { status, error } = await app.router.visit('ping');
      expect([status, takeErrors()]).to.deep.equal(['failed', [error]]);
      expect(error.message).to.contain('"ping" → "pong" → "ping"');
      expect(log.filter((line) => /^P.NG fetch/.test(line))).to.have.length(20);
      await app.back();
      expect([app.url, shown.page]).to.deep.equal(['a', 'A']);
    });
  }

  it('loop through the router itself, after a wait, fails too', async () => {
    const loop = (to) =>
      page('LOOP', {
        async fetch() {
          await null;
          this.router.navigate(to, TRIGGER);
        },
      });
    const { router } = await open({
      routes: { a: page('A'), ping: loop('pong'), pong: loop('ping') },
    });
    router.visit('ping');
    await quiet();
    expect(takeErrors().join()).to.contain('"ping" → "pong" → "ping"');
  });

  it('is not taken for quick switching between two slow pages', async () => {
    const request = deferred();
    const app = await open({
      routes: { a: page('A'), 'p/:n': page('P', { fetch: () => request }) },
    });
    for (let turn = 1; turn <= 45; turn++) {
      app.router.navigate(`p/${turn % 2}`, TRIGGER);
      await Promise.resolve();
    }
    request.resolve();
    await quiet();
    app.expectState('a [p/1]', 'P');
  });

  it('loop that the error handlers keep going ends too', async () => {
    const loop = (to) => page('LOOP', { fetch: redirectsTo(to), error: redirectsTo(to) });
    const { router } = await open({
      routes: { a: page('A'), ping: loop('pong'), pong: loop('ping') },
    });
    await router.visit('ping');
    await quiet();
    expect(takeErrors().map(String).join()).to.contain('Too many redirects');
  });

  it('is not taken for typing in a search box behind a slow filter', async () => {
    const before = sinon.stub();
    const app = await open({ routes: pages('a', 'search'), filters: [{ before }] });
    const session = deferred();
    before.returns(session);
    for (let typed = 1; typed <= 30; typed++) {
      app.router.navigate(`search?q=${typed}`, TRIGGER);
      await nextTask();
    }
    session.resolve();
    await next(app.router, 'navigate');
    app.expectState('a [search?q=30]', 'SEARCH');
  });
});
