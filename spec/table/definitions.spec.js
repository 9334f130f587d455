import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import * as v from 'valibot';
import { z } from 'zod';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, shown, takeLog, throws } from '../support/pages.js';

const create = (routes) => track(new Router({ routes }));

describe('A definition', () => {
  for (const [message, definition] of Object.entries({
    'check its import': undefined,
    'unknown key "rout"': { rout: Route },
    'needs one of route, load': { name: 'x' },
    'needs one of': { route: Route, redirect: 'a' },
    'needs a function as its load': { load: Route },
    'a function or a schema as its params': { route: Route, params: {} },
    'needs a param "other"': { route: Route, constraints: { other: /x/ } },
    'a RegExp for it': { route: Route, constraints: { id: 'x' } },
    'to have children': { route() {}, children: {} },
  })) {
    it(`that is bad throws "${message}", and adds nothing`, () => {
      const router = create();
      const add = () => router.addRoutes({ good: Route, 'p/:id': definition });
      expect(add).to.throw('Route "p/:id"').with.property('message').that.contains(message);
      expect(router.match('good')).to.be.null;
    });
  }

  it('of a status route is checked too', () => {
    expect(() => new Router({ statusRoutes: { 404: undefined } })).to.throw('A status route needs');
  });

  it("cannot take another's name", () => {
    const named = { name: 'x', route: Route };
    expect(() => create({ a: named, b: named })).to.throw('are both named "x"');
  });

  it('with constraints passes a miss on to the next route', () => {
    const router = create({
      'u/:id(/:tab)': {
        route: Route,
        constraints: { id: /\d+/g, tab: /a|b/ },
        children: { x: Route },
      },
      '*rest': Route,
    });
    const patterns = ['u/1', 'u/1', 'u/1x', 'u/1/ab', 'u/z/a/x'].map(
      (it) => router.match(it).pattern,
    );
    expect(patterns).to.deep.equal(['u/:id(/:tab)', 'u/:id(/:tab)', '*rest', '*rest', '*rest']);
  });

  it('with children joins patterns, and can be a bare prefix', () => {
    const router = create({
      'admin(/)': { name: 'admin', children: { '': Route, '/users?page?=:page': Route } },
      bare: { children: { x: Route } },
    });
    expect(router.match('admin').name).to.equal('admin');
    expect(router.match('admin/users?page=2').params).to.deep.equal({ page: '2' });
    expect(router.match('bare')).to.be.null;
  });
});

describeInModes('The table', ({ open, address }) => {
  const PARSERS = {
    Zod: [z.object({ id: z.coerce.number() }), z.object({ sort: z.enum(['up']).default('up') })],
    Valibot: [
      v.objectAsync({ id: v.pipe(v.string(), v.digits(), v.transform(Number)) }),
      v.object({ sort: v.optional(v.literal('up'), 'up') }),
    ],
    'a function': [
      ({ id }) => (isNaN(id) ? throws(new Error('no number'))() : { id: Number(id) }),
      ({ sort = 'up' }) => (sort === 'up' ? { sort } : throws('no order')()),
    ],
  };

  for (const [name, [params, query]] of Object.entries(PARSERS)) {
    it(`parses values with ${name}, and refuses with status 400`, async () => {
      const routes = {
        'p/:id': { route: page('P'), params, query, children: { ':tab': page('TAB') } },
      };
      const { router } = await open({ routes }, 'p/1/x');
      expect(shown.data).to.deep.include({ params: { id: 1, tab: 'x' }, query: { sort: 'up' } });
      for (const fragment of ['p/x', 'p/1?sort=odd']) await router.visit(fragment);
      expect(
        takeErrors().map((error) => [error.status, error.message.split(':')[0]]),
      ).to.deep.equal([
        [400, 'Invalid params for route "p/'],
        [400, 'Invalid query for route "p/'],
      ]);
    });
  }

  it('loads a lazy route once, and again after a failure', async () => {
    const load = sinon.stub().resolves({ default: page('LAZY') });
    load.onCall(0).rejects(new Error('offline')).onCall(1).resolves({});
    const app = await open({ routes: { a: page('A'), lazy: { load } } });
    await app.visit('lazy', 'lazy', 'lazy', 'a', 'lazy');
    expect(takeErrors().join()).to.match(/offline.*"lazy" must load a Route class/);
    expect([load.callCount, shown.page]).to.deep.equal([3, 'LAZY']);
  });

  it('changes at run time', async () => {
    const app = await open({ routes: pages('a', ':any'), statusRoutes: { 404: page('MISSING') } });
    const { router } = app;
    router.addRoutes({ '/p': { name: 'p', route: page('P'), children: pages('x') }, q: page('Q') });
    await app.visit('q');
    expect(shown.page).to.equal('Q');
    router.removeRoute('p').removeRoute('/q');
    expect([router.match('p/x'), router.match('q').pattern]).to.deep.equal([null, ':any']);
    await router.clearRoutes().visit('a');
    expect(shown.page).to.equal('MISSING');
  });

  it('builds hrefs, and tells what is active', async () => {
    const routes = { 'posts/:id': { name: 'post', route: page('P') } };
    const { router } = await open({ routes }, 'posts/1?tab=a&n=2');
    const post = { name: 'post', params: { id: 1 } };
    expect(new URL(router.href(post), location).href).to.equal(
      location.origin + address('posts/1'),
    );
    const active = [post, 'posts', 'posts/1?tab=a', 'post', 'posts/1?tab=b', ''];
    expect(active.map((it) => router.isActive(it))).to.deep.equal([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(active.map((it) => router.isActive(it, { exact: true }))).to.deep.equal([
      true,
      false,
      true,
      false,
      false,
      false,
    ]);
  });

  it('changes part of the URL by setQuery and setParams', async () => {
    const app = await open({ routes: { 'p/:id(/:tab)': page('P') } }, 'p/1?a=1#top');
    const { router } = app;
    await router.setQuery({ b: [2, 3] });
    await router.setQuery({ a: undefined }, { replace: true });
    await router.setQuery('?c=4', { merge: false });
    await router.setParams({ tab: 'x' });
    await router.setParams('id=2', { merge: false });
    app.expectState('p/1?a=1#top p/1?b=2&b=3#top p/1?c=4#top p/1/x?c=4#top [p/2?c=4#top]', 'P');
    router.navigate('nope');
    expect(() => router.setParams({ id: 1 })).to.throw('"nope" matches no route');
  });

  it('reruns a route that reads the anchor when that changes', async () => {
    const app = await open({ routes: { 'docs#:section': page('DOCS') } }, 'docs#one');
    takeLog();
    await app.visit('docs#two');
    expect([log.at(-1), shown.data.params]).to.deep.equal(['DOCS show', { section: 'two' }]);
  });
});
