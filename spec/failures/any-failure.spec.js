// The '*' status route.
import Backbone from 'backbone';
import { requests, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import $ from 'jquery';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping } from '../support/keeping.js';
import { log, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const withStatus = (status) => Object.assign(new Error('No'), { status });

describeInModes("The '*' status route", (mode) => {
  const open = (b, statusRoutes, options) =>
    mode.open({
      routes: { ...pages('a'), b },
      statusRoutes: { 404: page('404'), '*': page('ANY'), ...statusRoutes },
      ...options,
    });

  for (const [title, error, routeFor] of [
    ['a 502', withStatus(502), (it) => page('B', { fetch: () => $.Deferred().reject(it) })],
    ['a lost connection', withStatus(0), (it) => page('B', { fetch: () => Promise.reject(it) })],
    ['a TypeError in show', new TypeError('x'), (it) => page('B', { show: throws(it) })],
    ['a rejection without a reason', undefined, () => page('B', { fetch: () => Promise.reject() })],
    ['a failed load', new TypeError('x'), (it) => ({ load: () => Promise.reject(it) })],
    ['a failed lazy table', new TypeError('x'), (it) => ({ children: () => Promise.reject(it) })],
    ['an initialize that throws', 'x', (it) => page('B', { initialize: throws(it) })],
    ['a plain handler that throws', new TypeError('x'), throws],
    ['a redirect that throws', new TypeError('x'), (it) => ({ redirect: throws(it) })],
  ]) {
    it(`takes ${title}`, async () => {
      const app = await open(routeFor(error));
      const outcome = await app.router.visit('b');
      app.expectState('a [b]', 'ANY');
      expect([outcome.status, outcome.error]).to.deep.equal(['failed', error]);
      expect(shown.data.error).to.equal(error);
      await app.back();
      app.expectState('[a] b', 'A');
    });
  }

  it('takes a real jqXHR whose connection is lost', async () => {
    const fetch = () => $.ajax('/blank.html').abort();
    const app = await open(page('B', { fetch }));
    await app.visit('b');
    expect([shown.page, shown.data.error.status]).to.deep.equal(['ANY', 0]);
  });

  it("comes after a route's error hook and the route of the status", async () => {
    const error = sinon.stub();
    const app = await open(page('B', { fetch: throws(withStatus(404)), error }));
    await app.visit('b');
    app.expectState('a [b]', 'A');
    error.throws(withStatus(404));
    await app.router.reload();
    app.expectState('a [b]', '404');
  });

  for (const hook of ['fetch', 'show']) {
    it(`takes over from a status route whose ${hook} fails`, async () => {
      const second = new TypeError('Second');
      const failing = page('500', { [hook]: throws(second) });
      const app = await open(page('B', { fetch: throws(withStatus(500)) }), { 500: failing });
      await app.visit('b');
      app.expectState('a [b]', 'ANY');
      expect(shown.data.error).to.equal(second);
    });
  }

  it('takes over from a lazy 404 route that cannot be loaded', async () => {
    const app = await open(page('B'), { 404: { load: () => Promise.reject('Offline') } });
    await app.visit('nothing');
    expect([shown.page, shown.data.error]).to.deep.equal(['ANY', 'Offline']);
  });

  it('is not shown again for an error of its own', async () => {
    const any = page('ANY', { fetch: throws('Second') });
    const app = await open(page('B', { fetch: throws('First') }), { '*': any });
    takeLog();
    await app.visit('b');
    expect([takeLog(), takeErrors()]).to.deep.equal([['B fetch', 'ANY fetch'], ['Second']]);
  });

  it('stands in for a missing 404 or 414 route, and for any dispatch', async () => {
    const app = await mode.open({ routes: pages('a'), statusRoutes: { '*': page('ANY') } });
    const seen = () => [shown.page, shown.data.error.status];
    expect((await app.router.visit('nothing')).status).to.equal('notfound');
    expect(seen()).to.deep.equal(['ANY', 404]);
    await app.router.dispatch(403);
    expect(seen()).to.deep.equal(['ANY', 403]);
    await app.visit('x'.repeat(70_000));
    expect(seen()).to.deep.equal(['ANY', 414]);
  });

  it("leaves a URL without a route to another router's 404", async () => {
    const app = await mode.open({ routes: pages('a'), statusRoutes: { 404: page('404') } });
    track(new Router({ statusRoutes: { '*': page('ANY') } }));
    await app.visit('nothing');
    expect([shown.page, shown.data.error]).to.deep.equal(['404', undefined]);
  });

  it('tries the URL again on refresh()', async () => {
    const fetch = sinon.stub();
    fetch.onFirstCall().rejects();
    const app = await open(page('B', { fetch }));
    await app.visit('b');
    await shown.route.refresh();
    app.expectState('a [b]', 'B');
  });

  it('is not shown for a poll', async () => {
    const fetch = sinon.stub();
    const app = await open(page('B', { fetch }));
    await app.visit('b');
    fetch.rejects();
    expect((await app.router.refresh({ background: true })).status).to.equal('failed');
    app.expectState('a [b]', 'B');
  });

  it('serves all routers under a shell, after their own routes for a status', async () => {
    const app = await open(page('B'), {}, { plugins: [shell(), requests()] });
    new Backbone.Router({ routes: { old: throws(new TypeError('x')) } });
    const routes = {
      gone: page('GONE', { fetch: throws(withStatus(404)) }),
      down: page('DOWN', { fetch: throws(withStatus(502)) }),
      late: () => Promise.reject(withStatus(502)),
    };
    track(new Router({ routes }));
    track(
      new Router({ routes: { own: routes.down, lost: routes.gone }, statusRoutes: pages('*') }),
    );
    const seen = [];
    for (const fragment of ['old', 'gone', 'down', 'own', 'late', 'lost']) {
      await app.visit(fragment);
      seen.push(shown.page);
    }
    expect(seen).to.deep.equal(['ANY', '404', 'ANY', '*', 'ANY', '404']);
  });

  it('goes beneath a parent that holds a draft', async () => {
    const parent = living('P', { preventNavigation: (to) => !to }, '<div data-outlet></div>');
    const children = { x: living('X'), y: { load: () => Promise.reject('Offline') } };
    const app = await openKeeping(mode, {
      routes: { p: { route: parent, children } },
      statusRoutes: { 500: living('500', { fetch: throws('Second') }), '*': living('ANY') },
      at: 'p/x',
    });
    await app.visit('p/y');
    expect([app.inSight(), log.includes('P exit')]).to.deep.equal(['P ANY', false]);
  });

  it('takes the error of a status route that redirects to the URL that has failed', async () => {
    const app = await open(page('B', { fetch: throws(withStatus(401)) }), {
      401: { redirect: 'b' },
    });
    await app.visit('b');
    expect([shown.page, shown.data.error.message]).to.match(
      /^ANY,A status route redirects to itself/,
    );
  });

  for (const [kind, any] of [
    ['Route class', page('ANY')],
    ['plain handler', () => (shown.page = 'ANY')],
  ]) {
    it(`stays with the URL whose show has failed during a refused Back, as a ${kind}`, async () => {
      const [drawing, answer] = [deferred(), deferred()];
      const b = page('B', { show: () => drawing, preventNavigation: (to) => to && answer });
      const app = await open(b, { '*': any });
      app.router.visit('b');
      await quiet();
      await app.back();
      drawing.reject(new TypeError('x'));
      await quiet();
      answer.resolve(true);
      await quiet();
      app.expectState('a [b]', 'ANY');
    });
  }

  it('takes a redirect loop', async () => {
    const app = await open({ redirect: 'c' });
    app.router.route('c', { redirect: 'b' });
    await app.visit('b');
    expect([shown.page, shown.data.error.message]).to.match(/^ANY,Too many redirects/);
  });
});
