import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, describeInModesAndRoots, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, redirectsTo, shown, throws } from '../support/pages.js';
import { quiet } from '../support/waiting.js';

const boom = new Error('boom');

describeInModes('An error', ({ open }) => {
  for (const value of [boom, 'text', undefined, { status: 500 }]) {
    it(`keeps its exact value: ${value}`, async () => {
      const { router } = await open({
        routes: { a: page('A'), b: page('B', { fetch: () => Promise.reject(value) }) },
      });
      expect(await router.visit('b')).to.include({ status: 'failed', error: value });
      expect(takeErrors()).to.have.ordered.members([value]);
    });
  }

  it('in fetch leaves the URL, lets Back work, and is retried', async () => {
    const fetch = sinon.stub().rejects(boom);
    const app = await open({ routes: { a: page('A'), b: page('B', { fetch }) } });
    await app.visit('b');
    app.expectState('a [b]', 'A');
    await app.back();
    app.expectState('[a] b', 'A');
    await app.visit('b');
    fetch.resolves();
    await app.visit('b');
    app.expectState('a [b]', 'B');
    expect(takeErrors()).to.have.length(2);
  });

  it('in show is reported once, and the route still exits once', async () => {
    const app = await open({ routes: { a: page('A'), b: page('B', { show: throws(boom) }) } });
    await app.visit('b', 'a');
    expect(log.filter((line) => line.startsWith('B'))).to.deep.equal([
      'B fetch',
      'B show',
      'B exit',
    ]);
    expect(takeErrors()).to.deep.equal([boom]);
  });

  for (const exit of [throws(boom), () => Promise.reject(boom)]) {
    it('in exit is reported, and the user gets to the new page', async () => {
      const app = await open({ routes: { a: page('A', { exit }), b: page('B') } });
      expect((await app.router.visit('b')).status).to.equal('completed');
      expect(takeErrors()).to.deep.equal([boom]);
    });
  }

  it('in initialize is reported', async () => {
    const app = await open({
      routes: { a: page('A'), b: page('B', { initialize: throws(boom) }) },
    });
    expect((await app.router.visit('b')).status).to.equal('failed');
    expect(takeErrors()).to.deep.equal([boom]);
  });

  it('can be answered by a redirect from route.error', async () => {
    const B = page('B', { fetch: throws(boom), error: redirectsTo('404') });
    const app = await open({ routes: { ...pages('a', '404'), b: B } });
    await app.visit('b');
    app.expectState('a [404]', '404');
  });

  it('bubbles from route to parent to status route to router, for as long as they throw', async () => {
    const passOn = (name, next) => (error, data) => {
      log.push(`${name} got ${error.status} at ${data.uriFragment}`);
      throw next;
    };
    const child = page('C', {
      fetch: throws({ status: 1 }),
      error: passOn('child', { status: 2 }),
    });
    const { router } = await open({
      routes: {
        a: page('A'),
        p: { route: page('P', { error: passOn('parent', { status: 3 }) }), children: { c: child } },
      },
      statusRoutes: { 3: page('S', { fetch: (data) => passOn('status', boom)(data.error, data) }) },
    });
    const onError = sinon.stub(router, 'error');
    await router.visit('p/c');
    expect(log.filter((line) => line.includes('got'))).to.deep.equal([
      'child got 1 at p/c',
      'parent got 2 at p/c',
      'status got 3 at p/c',
    ]);
    expect(onError.calledOnceWith(boom) && onError.calledOn(router)).to.be.true;
  });

  it('with a status shows that status route at the failed URL', async () => {
    const error = { status: 403 };
    const app = await open({
      routes: { a: page('A'), b: page('B', { fetch: throws(error) }) },
      statusRoutes: { 403: { load: async () => page('FORBIDDEN') } },
    });
    expect(await app.router.visit('b')).to.include({ status: 'failed', error });
    expect(shown.data.error).to.equal(error);
    app.expectState('a [b]', 'FORBIDDEN');
  });

  it('with a status can be redirected by its status route', async () => {
    const routes = { ...pages('a', 'login'), b: page('B', { fetch: throws({ status: 401 }) }) };
    const app = await open({ routes, statusRoutes: { 401: { redirect: 'login' } } });
    expect((await app.router.visit('b')).status).to.equal('redirected');
    app.expectState('a [login]', 'LOGIN');
  });

  it('in a plain handler is reported, thrown or by promise', async () => {
    const app = await open({ routes: { a: throws(1), b: () => Promise.reject(2) } });
    await app.visit('b');
    await quiet();
    expect(takeErrors()).to.deep.equal([1, 2]);
  });

  it('in router.error goes to the console', async () => {
    const app = await open({ routes: { a: page('A'), b: page('B', { fetch: throws('first') }) } });
    app.router.error = () => Promise.reject(boom);
    await app.visit('b');
    expect(takeErrors()).to.deep.equal([boom]);
  });
});

describeInModesAndRoots('A status route', ({ open }) => {
  const statusRoutes = { 404: page('MISSING'), 503: page('DOWN') };

  it('for 404 runs when nothing matches, without a route event', async () => {
    const app = await open({ routes: pages('a'), statusRoutes });
    const [notfound, route] = [sinon.spy(), sinon.spy()];
    Backbone.history.on({ notfound, route });
    expect((await app.router.visit('nope')).status).to.equal('notfound');
    expect([notfound.callCount, route.callCount]).to.deep.equal([1, 0]);
    app.expectState('a [nope]', 'MISSING');
  });

  it('for 404 does not hide the routes of an earlier router', async () => {
    track(new Router({ routes: { 'companies/new': page('NEW') } }));
    const app = await open({ routes: pages('a'), statusRoutes });
    await app.visit('companies/new');
    app.expectState('a [companies/new]', 'NEW');
  });

  it('need not exist, and then the page stays', async () => {
    const app = await open({ routes: pages('a') });
    expect(await app.router.visit('nope')).to.deep.equal({ status: 'notfound' });
    app.expectState('a [nope]', 'A');
  });

  it('can be dispatched, which leaves the URL alone', async () => {
    const app = await open({ routes: pages('a'), statusRoutes });
    expect((await app.router.dispatch(503)).status).to.equal('completed');
    app.expectState('[a]', 'DOWN');
    await app.visit('a');
    app.expectState('[a]', 'A');
    expect(() => app.router.dispatch(418)).to.throw('no status route for 418');
  });

  it('can be dispatched from a filter', async () => {
    function before({ uriFragment }) {
      if (uriFragment === 'b') this.dispatch(503);
    }
    const app = await open({ routes: pages('a', 'b'), statusRoutes, filters: [{ before }] });
    await app.visit('b');
    await quiet();
    app.expectState('a [b]', 'DOWN');
  });
});
