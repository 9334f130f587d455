// One refresh at a time, and the one in the background.
import { announce, perUser, progress, skeletons } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, takeLine, viewOf } from '../support/keeping.js';
import { log } from '../support/pages.js';
import { openTab, texts } from '../support/panel.js';
import { createServer } from '../support/requests.js';
import { deferred, quiet } from '../support/waiting.js';

const background = true;
const statusesOf = async (outcomes) => [
  ...new Set((await Promise.all(outcomes)).map(({ status }) => status)),
];

describeInModes('Refreshing', (mode) => {
  let server;
  beforeEach(() => (server = createServer()));

  it('in the background from update() fetches once, if that fails', async () => {
    const fetch = sinon.stub();
    function update() {
      return this.refresh({ background });
    }
    const app = await openKeeping(mode, { routes: { a: living('A', { fetch, update }) } });
    fetch.rejects();
    await app.visit('a?q=1');
    await quiet();
    expect([fetch.callCount, app.inSight()]).to.deep.equal([2, 'A']);
  });

  async function open(members, options) {
    const fetch = (data) => server.get('list').done((it) => (data.list = it));
    const app = await openKeeping(mode, {
      routes: { a: living('A', { fetch, ...members }), b: living('B'), login: living('LOGIN') },
      statusRoutes: { 500: living('ERROR') },
      ...options,
    });
    await server.answer('list');
    takeLine();
    return Object.assign(app, { route: app.router.currentRoute });
  }

  for (const caller of ['router', 'route']) {
    it(`fetches twice at most for 50 calls on the ${caller}`, async () => {
      const app = await open();
      const outcomes = Array.from({ length: 50 }, () => app[caller].refresh());
      await server.answer('list', 'list');
      expect(await statusesOf(outcomes)).to.deep.equal(['completed']);
      expect([server.asked().length, app.route.routeData.list]).to.deep.equal([3, 'list #3']);
    });

    it(`leaves the page if a poll by the ${caller} gets a 500`, async () => {
      const error = sinon.spy();
      const app = await open({ error });
      const outcome = app[caller].refresh({ background });
      await server.fail('list', 500);
      const { status, error: reason } = await outcome;
      expect([status, reason.status, error.called]).to.deep.equal(['failed', 500, false]);
      expect([app.inSight(), takeLine()]).to.deep.equal(['A', 'A fetch']);

      expect((await app.router.visit('a')).status).to.equal('unchanged');
      app[caller].refresh({ background });
      await server.answer('list');
      expect([takeLine(), app.route.routeData.list]).to.eql(['A fetch, A refresh', 'list #3']);
    });
  }

  it('answers a call only with data that was asked for after it', async () => {
    const app = await open();
    app.router.refresh();
    await quiet();
    const later = [app.router.refresh(), app.route.refresh({ background })];
    const onEnd = sinon.spy();
    Promise.race(later).then(onEnd);
    await server.answer('list');
    expect([onEnd.called, server.open()]).to.deep.equal([false, ['list']]);
    await server.answer('list');
    expect(await statusesOf(later)).to.deep.equal(['completed']);
  });

  it('shows a failure if any of the calls that share a refresh is not in the background', async () => {
    const app = await open();
    const outcomes = [true, true, false].map((background) => app.router.refresh({ background }));
    await server.fail('list', 500);
    expect(app.inSight()).to.equal('A');
    await server.fail('list', 500);
    expect([app.inSight(), await statusesOf(outcomes)]).to.deep.equal(['ERROR', ['failed']]);
  });

  it('does not get in the way of a navigation, in the background', async () => {
    const app = await open();
    const outcome = app.router.refresh({ background });
    await quiet();
    await app.visit('b');
    expect([(await outcome).status, server.open()]).to.deep.equal(['cancelled', []]);
    app.expectState('a [b]', 'B');
  });

  it('does not take the page along with a Back that Backbone has yet to hear of', async () => {
    const app = await openKeeping(mode, { routes: { a: living('A'), b: living('B') } });
    await app.visit('b');
    addEventListener('popstate', () => app.router.refresh({ background }), { once: true });
    await app.back();
    app.expectState('[a] b', 'A');
  });

  it("lets a visit return from other code's URL while a poll is open", async () => {
    const app = await open();
    app.router.refresh({ background });
    await quiet();
    history.pushState(null, '', mode.address('guest'));
    app.router.visit('a');
    await server.answer('list');
    app.expectState('a guest [a]', 'A');
  });

  it('lets an update go on if the poll that it waits for fails', async () => {
    const app = await open({
      async update() {
        log.push((await this.refresh({ background })).status);
      },
    });
    const outcome = app.router.setQuery({ q: 1 });
    await server.fail('list', 500);
    expect([(await outcome).status, log[1], app.inSight()]).to.eql(['completed', 'failed', 'A']);
  });

  it("starts no second fetch beside that of an update's refresh", async () => {
    const app = await open({
      update() {
        return this.refresh();
      },
    });
    app.router.setQuery({ q: 1 });
    await quiet();
    const outcome = app.route.refresh();
    await quiet();
    expect(server.open()).to.deep.equal(['list']);
    await server.answer('list');
    while (server.open().length) await server.answer('list');
    expect((await outcome).status).to.equal('completed');
    expect(app.route.routeData.list).not.to.be.oneOf(['list', 'list #2']);
  });

  it('has nothing to do before a page has been shown', async () => {
    const app = await mode.open({ routes: { b: living('B') } });
    expect([(await app.router.refresh()).status, log]).to.deep.equal(['unchanged', []]);
  });

  it('shows no bar, skeleton or announcement in the background', async () => {
    let answer;
    const fetch = () => answer;
    const plugins = [progress(), announce(), skeletons({ fallback: () => viewOf('<h1>…</h1>') })];
    const app = await openKeeping(mode, { routes: { a: living('A', { fetch }) }, plugins });
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const signs = async (options) => {
      answer = deferred();
      const outcome = app.router.refresh(options);
      await clock.tickAsync(1000);
      const seen = [!!document.querySelector('.vagus-progress'), app.inSight()];
      answer.resolve();
      await outcome;
      await quiet();
      return [...seen, document.querySelector('[aria-live]').textContent];
    };
    expect(await signs({ background })).to.deep.equal([false, 'A', '']);
    expect(await signs()).to.deep.equal([true, 'A', '']);
  });

  it('lets a filter redirect a poll', async () => {
    let isSignedIn = true;
    const before = ({ transition }) => isSignedIn || transition.redirect('login');
    const app = await open({ filters: [{ before }] });
    isSignedIn = false;
    expect((await app.router.refresh({ background })).status).to.equal('redirected');
    app.expectState('[login]', 'LOGIN');
  });

  it('leaves an error page as it is until a poll succeeds', async () => {
    const app = await open();
    app.router.refresh();
    await server.fail('list', 500);
    takeLine();
    app.router.refresh({ background });
    await server.fail('list', 500);
    expect([app.inSight(), takeLine()]).to.deep.equal(['ERROR', 'A fetch']);
    app.router.refresh({ background });
    await server.answer('list');
    expect(app.inSight()).to.equal('A');
  });

  it("polls a parent while its child shows an error's view", async () => {
    const before = sinon.spy();
    const X = living('X', { fetch: () => Promise.reject('Oops'), error: () => viewOf('<h1>Oops') });
    const routes = { p: { route: living('P', {}, '<p data-outlet>'), children: { x: X } } };
    const app = await openKeeping(mode, {
      routes,
      at: 'p/x',
      filters: [{ before }],
      plugins: [perUser(() => 'ann')],
    });
    before.resetHistory();
    const { status } = await app.router.currentRoute.parent.refresh({ background });
    expect([status, takeLine(), before.callCount]).to.eql(['completed', 'P fetch, P refresh', 1]);
    expect([app.inSight(), (await app.router.visit('p/x')).status]).to.eql(['P Oops', 'failed']);
  });

  it('waits with the poll of a kept page until that is back', async () => {
    const app = await open({ keep: true }, { limits: { staleAfter: Infinity } });
    await app.visit('b');
    takeLine();
    expect((await app.route.refresh({ background })).status).to.equal('unchanged');
    expect(log).to.be.empty;
    await app.back();
    await server.answer('list');
    expect(takeLine()).to.equal('B exit, A resume, A fetch, A refresh');
  });

  it('reports the failure of a poll nowhere but in its outcome', async () => {
    const app = await open({}, { statusRoutes: {} });
    app.router.refresh({ background });
    await server.fail('list', 0);
    expect(takeErrors()).to.be.empty;
    app.router.refresh();
    await server.fail('list', 0);
    expect(takeErrors()).to.have.length(1);
  });

  it('is in the devtools, with the state of each screen', async () => {
    const app = await open({ keep: true }, { plugins: [devtools()] });
    app.route.refresh({ background });
    await server.answer('list');
    await app.visit('b');
    await app.route.refresh();
    expect(app.router.currentRoute.signal.aborted).to.be.false;
    openTab('Timeline');
    expect(texts('summary').filter((it) => it.includes('background'))).to.have.length(1);
    openTab('Page');
    expect(texts('[aria-label=Screens] li')).to.deep.equal([
      'b: shown, has a signal',
      'a: suspended, needs a refresh',
    ]);
  });
});
