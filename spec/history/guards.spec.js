import Backbone from 'backbone';
import 'backbone.intercept';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import {
  afterSpec,
  describeInModesAndRoots,
  fixture,
  track,
  promptsOnUnload,
} from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, redirectsTo, shown, takeLog } from '../support/pages.js';
import { deferred, next, quiet } from '../support/waiting.js';

describeInModesAndRoots('A guard', (mode) => {
  /** Visits the fragments in turn, and then puts a guard that refuses on the last page. */
  async function openGuarded(...fragments) {
    const routes = { ...pages('a', 'b', 'c', 'd'), old: page('OLD', { fetch: redirectsTo('c') }) };
    const app = await mode.open({ routes });
    await app.visit(...fragments);
    takeLog();
    const guard = (shown.route.preventNavigation = sinon.stub().returns(true));
    return Object.assign(app, { guard });
  }

  it('refuses Back, then allows it, and Forward still works', async () => {
    const app = await openGuarded('b');
    await app.back();
    app.expectState('a [b]', 'B');
    app.guard.returns(false);
    await app.back();
    app.expectState('[a] b', 'A');
    expect(app.guard.callCount).to.equal(2);
    await app.forward();
    app.expectState('a [b]', 'B');
  });

  it('keeps its place after two Backs while it is open', async () => {
    const app = await openGuarded('b', 'c', 'd');
    const answer = deferred();
    app.guard.returns(answer);
    await app.back();
    await app.back();
    expect(app.router.location.uriFragment).to.equal('d');
    answer.resolve(true);
    await quiet();
    app.expectState('a b c [d]', 'D');
    expect(log).to.be.empty;
  });

  it('lets only the latest of two Backs through', async () => {
    const app = await openGuarded('b', 'c');
    const [first, second] = [deferred(), deferred()];
    app.guard.onCall(0).returns(first).onCall(1).returns(second);
    await app.back();
    await app.back();
    first.resolve(true);
    await quiet();
    second.resolve(false);
    await quiet();
    app.expectState('[a] b c', 'A');
  });

  it('refuses Forward and go(n)', async () => {
    const app = await openGuarded('b', 'c', 'd');
    app.guard.returns(false);
    await app.go(-2);
    shown.route.preventNavigation = true;
    for (const steps of [1, 2, -1]) {
      expect((await app.router.go(steps)).status).to.equal('blocked');
      app.expectState('a [b] c d', 'B');
    }
  });

  it('lets a new navigation start from the page on screen while a Back is open', async () => {
    const app = await openGuarded('b', 'c');
    app.guard.returns(false).onCall(0).returns(deferred());
    const back = app.router.back();
    await quiet();
    await app.visit('d');
    expect((await back).status).to.equal('cancelled');
    app.expectState('a b c [d]', 'D');
  });

  it('blocks navigate, visit, reload and Backbone.history.navigate', async () => {
    const app = await openGuarded('b');
    app.router.navigate('c', { trigger: true });
    app.router.navigate('c');
    Backbone.history.navigate('c', true);
    expect((await app.router.visit('c')).status).to.equal('blocked');
    expect((await app.router.reload()).status).to.equal('blocked');
    expect([app.guard.callCount, log]).to.deep.equal([5, []]);
    app.expectState('a [b]', 'B');
  });

  it('blocks a link under Backbone.Intercept', async () => {
    const app = await openGuarded('b');
    const link = fixture('<a href="/c">C</a>').firstChild;
    Backbone.Intercept.start();
    afterSpec(() => Backbone.Intercept.stop());
    link.click();
    await quiet();
    app.expectState('a [b]', 'B');
    app.guard.returns(false);
    link.click();
    await quiet();
    app.expectState('a b [c]', 'C');
  });

  it('gets the destination, with its route as `this`, once for a redirect', async () => {
    const app = await openGuarded('b');
    const { route } = shown;
    app.guard.resolves(false);
    await app.visit('old?x=1');
    expect(app.guard.calledOnce && app.guard.calledOn(route)).to.be.true;
    expect(app.guard.args[0][0]).to.deep.include({ uriFragment: 'old?x=1', query: { x: '1' } });
    app.expectState('a b [c]', 'C');
  });

  it('is skipped by force, redirects included, and by an anchor', async () => {
    const app = await openGuarded('b');
    await app.visit('b#part');
    await app.router.visit('old', { force: true });
    expect(app.guard.callCount).to.equal(0);
    app.expectState('a b b#part [c]', 'C');
  });

  it('blocks if it throws or rejects, and is reported', async () => {
    const app = await openGuarded('b');
    const error = new Error('guard');
    app.guard.onCall(0).throws(error).onCall(1).rejects(error);
    await app.visit('c', 'c');
    expect(takeErrors()).to.deep.equal([error, error]);
    app.expectState('a [b]', 'B');
  });

  for (const [what, leave, after] of [
    ['a visit', (app) => app.visit('a'), 'a b [a]'],
    ['Back', (app) => app.back(), '[a] b'],
  ]) {
    it(`offers a retry of ${what}`, async () => {
      const app = await openGuarded('b');
      const blocked = next(app.router, 'blocked');
      leave(app);
      const { to, retry } = await blocked;
      expect(to.uriFragment).to.equal('a');
      expect((await retry()).status).to.equal('completed');
      app.expectState(after, 'A');
    });
  }

  it('keeps a slow page from arriving under its open question', async () => {
    const app = await openGuarded('b');
    const request = deferred();
    app.router.route('slow', page('SLOW', { fetch: () => request }));
    app.guard.onCall(0).returns(false).onCall(1).resolves(true);
    app.router.visit('slow');
    await quiet();
    const outcome = app.router.visit('c');
    request.resolve();
    expect((await outcome).status).to.equal('blocked');
    app.expectState('a [b] slow', 'B');
  });

  it('on the router is asked after those of the routes, child first', async () => {
    const guard = (name) => () => void log.push(name);
    const guarded = (name) => page(name, { preventNavigation: guard(name) });
    const routes = {
      a: page('A'),
      p: { route: guarded('P'), children: { x: guarded('X'), y: guarded('Y') } },
    };
    const app = await mode.open({ routes, preventNavigation: guard('router') }, 'p/x');
    await app.visit('p/y', 'a');
    expect(log.filter((line) => !line.includes(' '))).to.deep.equal([
      'X',
      'router',
      'Y',
      'P',
      'router',
    ]);
  });

  it("holds against another router's route, which otherwise exits ours", async () => {
    const plain = sinon.spy();
    const app = await openGuarded('b');
    new Backbone.Router({ routes: { plain } });
    track(new Router({ routes: pages('other') }));
    await app.visit('plain', 'other');
    app.expectState('a [b]', 'B');
    app.guard.returns(false);
    await app.visit('other', 'plain');
    expect(log).to.deep.equal(['OTHER fetch', 'B exit', 'OTHER show', 'OTHER exit']);
    expect([plain.callCount, app.router.currentRoute]).to.deep.equal([1, undefined]);
  });

  it('brings the prompt when the tab is closed', async () => {
    const app = await openGuarded('b');
    expect(promptsOnUnload()).to.be.true;
    const { signal } = app.guard.args[0][1];
    expect(signal).to.be.an.instanceOf(AbortSignal);
    expect(app.guard.args).to.deep.equal([[null, { signal }]]);
    app.guard.returns(false);
    expect(promptsOnUnload()).to.be.false;
  });

  it('still finds its way after a reload in mid-stack', async () => {
    const app = await openGuarded('b', 'c', 'd');
    app.guard.returns(false);
    await app.back();
    await app.restart({ routes: pages('a', 'b', 'c', 'd') });
    shown.route.preventNavigation = true;
    await app.go(-2);
    await app.forward();
    app.expectState('a b [c] d', 'C');
  });

  if (mode.pushState) return;

  for (const before of [[], ['b']]) {
    it(`undoes a hand-edited hash on entry ${before.length + 1}`, async () => {
      const app = await openGuarded(...before);
      const blocked = next(app.router, 'blocked');
      location.hash = '#c';
      await blocked;
      await quiet();
      expect([app.guard.callCount, log]).to.deep.equal([1, []]);
      app.expectState(before.length ? 'a [b] c' : '[a] c', before.length ? 'B' : 'A');
    });
  }

  it('undoes location.replace, and offers a retry', async function () {
    // Without the Navigation API, a replace cannot be told from a push in a full history.
    if (!globalThis.navigation) this.skip();
    const app = await openGuarded('b');
    const blocked = next(app.router, 'blocked');
    location.replace(mode.address('c'));
    const { retry } = await blocked;
    await quiet();
    app.expectState('a [b]', 'B');
    await retry();
    app.expectState('a [c]', 'C');
  });
});
