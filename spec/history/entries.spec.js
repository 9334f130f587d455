import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModesAndRoots, pushStateMode, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, shown, takeLog } from '../support/pages.js';
import { forgetTravel, next, quiet } from '../support/waiting.js';

const routes = pages('a', 'b', 'c');

describeInModesAndRoots('History', (mode) => {
  const { open } = mode;

  it('moves by back, forward and go', async () => {
    const app = await open({ routes });
    await app.visit('b', 'c');
    expect((await app.router.go(-2)).status).to.equal('completed');
    await app.router.forward();
    app.expectState('a [b] c', 'B');
    app.router.forward();
    app.router.back();
    await app.router.back();
    app.expectState('[a] b c', 'A');
  });

  it('settles where there is no entry, and never calls go(0)', async () => {
    const { router } = await open({ routes });
    const go = sinon.spy(History.prototype, 'go');
    expect(await router.go(0)).to.deep.equal({ status: 'unchanged' });
    expect(await router.forward()).to.deep.equal({ status: 'unchanged' });
    forgetTravel();
    expect(go.args).to.deep.equal([[1]]);
    expect(() => router.go(0.5)).to.throw('whole number');
  });

  it('holds a visit until the Back before it has arrived', async () => {
    const app = await open({ routes });
    await app.visit('b');
    app.router.back();
    await app.visit('c');
    app.expectState('a [c]', 'C');
  });

  it('runs no route without trigger, and follows the URL in location', async () => {
    const app = await open({ routes });
    takeLog();
    app.router.navigate('b?x=1');
    await quiet();
    expect(log).to.be.empty;
    expect(app.router.location).to.deep.equal({
      name: undefined,
      pattern: 'b',
      params: {},
      query: { x: '1' },
      hash: '',
      state: {},
      uriFragment: 'b?x=1',
    });
    await app.back();
    expect(log).to.deep.equal(['A fetch', 'A exit', 'A show']);
  });

  it('keeps state over Back, Forward and a reload', async () => {
    const app = await open({ routes });
    await app.router.visit('b', { state: { x: 1 } });
    app.router.setState({ y: new Date(0) });
    await app.router.visit('b', { state: { z: 3 } });
    const state = { x: 1, y: new Date(0), z: 3 };
    await app.back();
    expect(app.router.location.state).to.deep.equal({});
    await app.forward();
    expect(shown.data.transition.state).to.deep.equal(state);
    await app.restart({ routes });
    expect(shown.data.transition.state).to.deep.equal(state);
  });

  it('stores the state that a page sets while a Back is being asked about', async () => {
    const app = await open({ routes });
    await app.visit('b');
    shown.route.preventNavigation = function () {
      this.router.setState({ draft: 'x' });
      return true;
    };
    await app.back();
    expect(history.state.vagus.state).to.deep.equal({ draft: 'x' });
  });

  it('refuses state that has no keys to merge', async () => {
    const { router } = await open({ routes });
    expect(() => router.visit('b', { state: 'text' })).to.throw('must be an object');
    expect(() => router.setState([1])).to.throw('must be an object');
  });

  it('goes on without state that cannot be cloned', async () => {
    const warn = sinon.stub(console, 'warn');
    const app = await open({ routes });
    await app.router.visit('b', { state: { keep: 1, callback() {} } });
    expect(history.state.vagus.state).to.deep.equal({ keep: 1 });
    expect(warn.firstCall.args[0]).to.contain('"callback"');
    app.expectState('a [b]', 'B');
  });

  it('reads and writes format 1 of history.state, beside the keys of others', async () => {
    const app = mode.prepare('a');
    const vagus = { version: 1, index: 4, id: 0.5, state: { tab: 'x' } };
    history.replaceState({ theirs: 1, vagus }, '');
    app.router = track(new Router({ routes }));
    await app.start();
    expect(app.router.location.state).to.deep.equal({ tab: 'x' });
    await app.router.visit('a?q', { replace: true });
    expect(history.state).to.deep.equal({ theirs: 1, vagus });
    await app.visit('b');
    expect(history.state.vagus).to.deep.include({ version: 1, index: 5, state: {} });
  });

  it('counts entries that other code has pushed', async () => {
    const app = await open({ routes });
    history.pushState({ theirs: 1 }, '', mode.address('b'));
    expect(app.router.location.uriFragment).to.equal('b');
    await app.visit('c');
    shown.route.preventNavigation = true;
    await app.go(-2);
    app.expectState('a b [c]', 'C');
    shown.route.preventNavigation = false;
    await app.back();
    app.expectState('a [b] c', 'B');
    expect(history.state.theirs).to.equal(1);
  });

  it('keeps its position when other code wipes the state', async () => {
    const app = await open({ routes });
    await app.visit('b');
    history.replaceState(null, '');
    await app.visit('c');
    shown.route.preventNavigation = true;
    await app.back();
    app.expectState('a b [c]', 'C');
  });

  it('serves a router made after start, with entries from before it', async function () {
    // Only the Navigation API can tell how far away an entry without a stamp is.
    if (!globalThis.navigation) this.skip();
    const app = await mode.prepare('a').start();
    Backbone.history.navigate('b');
    app.router = track(new Router({ routes }));
    await app.visit('c');
    shown.route.preventNavigation = true;
    await app.go(-2);
    app.expectState('a b [c]', 'C');
  });

  it('can start silently, stop, and start again', async () => {
    const app = await open({ routes }, 'a', { silent: true });
    expect(log).to.be.empty;
    await app.visit('b');
    expect(() => Backbone.history.start()).to.throw('already been started');
    Backbone.history.stop();
    await app.back();
    expect(shown.page).to.equal('B');
    await app.start({ silent: false });
    app.expectState('[a] b', 'A');
  });

  it('runs a route again for loadUrl, and for a cleared fragment', async () => {
    const app = await open({ routes });
    takeLog();
    expect(Backbone.history.loadUrl()).to.be.true;
    await quiet();
    Backbone.history.fragment = null;
    await app.visit('a');
    Backbone.history.loadUrl('b');
    await quiet();
    expect(log.filter((line) => line.endsWith('show'))).to.deep.equal([
      'A show',
      'A show',
      'B show',
    ]);
    app.expectState('[a]', 'B');
  });

  if (mode.pushState) return;

  it('follows a hand-edited hash', async () => {
    const app = await open({ routes });
    location.hash = '#b';
    await next(app.router, 'navigate');
    app.expectState('a [b]', 'B');
    await app.back();
    app.expectState('[a] b', 'A');
  });
});

describe('A browser that throttles history', () => {
  const FAULTS = {
    throws: (stub) => stub.throws(new DOMException('Too many calls', 'SecurityError')),
    'is dropped': (stub) => stub,
  };

  for (const [fault, apply] of Object.entries(FAULTS)) {
    it(`fails a navigation whose write ${fault}, and keeps its position`, async () => {
      const app = await pushStateMode.open({ routes });
      const stub = apply(sinon.stub(History.prototype, 'pushState'));
      const { status, error } = await app.router.visit('b');
      expect([status, takeErrors()]).to.deep.equal(['failed', [error]]);
      app.expectState('[a]', 'A');
      stub.restore();
      await app.visit('c');
      shown.route.preventNavigation = true;
      await app.back();
      app.expectState('a [c]', 'C');
    });

    it(`restores the URL of the page when the undo's go ${fault}`, async () => {
      const app = await pushStateMode.open({ routes });
      await app.visit('b');
      shown.route.preventNavigation = true;
      const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
      apply(sinon.stub(History.prototype, 'go'));
      const replace = apply(sinon.stub(History.prototype, 'replaceState'));
      history.back();
      await next(app.router, 'blocked');
      await clock.tickAsync(2000);
      replace.restore();
      await clock.tickAsync(5000);
      expect([app.url, shown.page]).to.deep.equal(['b', 'B']);
    });
  }
});

describe('Starting in pushState mode', () => {
  it('turns a hash URL into a path, as Backbone does', async () => {
    const app = await pushStateMode.open({ routes }, '#b');
    app.expectState('[b]', 'B');
  });

  it('leaves an anchor on the home page alone after a reload', async () => {
    const home = { routes: { ...routes, '': page('HOME') } };
    const app = await pushStateMode.open(home);
    await app.visit('/#b');
    await app.restart(home);
    app.expectState('a [#b]', 'HOME');
  });
});
