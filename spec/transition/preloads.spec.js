import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { log, page, pages, redirectsTo, shown, takeLog, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes('A preload', ({ open }) => {
  const fetches = () => log.filter((line) => line === 'P fetch').length;

  async function openWith(members, options) {
    const routes = { ...pages('a', 'login'), 'p/:id': page('P', { preload: true, ...members }) };
    const app = await open({ routes, ...options });
    takeLog();
    return app;
  }

  it('runs filters and fetch, changes nothing, and is taken over once', async () => {
    const causes = [];
    const before = (data) => causes.push(data.transition.cause);
    const app = await openWith({ filters: [{ before }], fetch: (data) => (data.post = 'text') });
    const onEvent = sinon.spy();
    app.router.on('all', onEvent);
    await Promise.all([app.router.preload('p/1'), app.router.preload('p/1')]);
    expect([log, onEvent.callCount]).to.deep.equal([['P fetch'], 0]);
    app.expectState('[a]', 'A');

    await app.visit('p/1');
    expect([causes, shown.data.post, fetches()]).to.deep.equal([['preload', 'push'], 'text', 1]);
    await app.visit('a', 'p/1');
    expect(fetches()).to.equal(2);
  });

  it('hands over a fetch in flight, with what it attaches and its abort', async () => {
    const requests = [];
    const fetch = (data) => {
      const request = deferred();
      requests.push({ request, signal: data.transition.signal });
      return request.then((post) => (data.post = post));
    };
    const app = await openWith({ fetch });
    for (const id of [1, 2]) app.router.preload(`p/${id}`);
    await quiet();
    app.router.visit('p/1');
    const outcome = app.router.visit('p/2');
    requests[1].request.resolve('two');
    expect((await outcome).routeData.post).to.equal('two');
    expect(requests.map(({ signal }) => signal.aborted)).to.deep.equal([true, false]);
  });

  it('lets a fetch that was taken over redirect', async () => {
    const request = deferred();
    const app = await openWith({
      fetch: ({ transition }) => request.then(() => transition.redirect('login')),
    });
    app.router.preload('p/1');
    await quiet();
    const outcome = app.router.visit('p/1');
    request.resolve();
    await outcome;
    app.expectState('a [login]', 'LOGIN');
  });

  it('never lets a page past a filter that would now refuse it', async () => {
    const before = sinon.stub();
    const app = await openWith({ filters: [{ before }] });
    await app.router.preload('p/1');
    before.callsFake(redirectsTo('login'));
    await app.visit('p/1');
    app.expectState('a [login]', 'LOGIN');
  });

  for (const [what, members] of Object.entries({
    'an error': { fetch: throws('boom') },
    'a redirect': { fetch: redirectsTo('login') },
    'a bail': {
      fetch() {
        this.bail();
      },
    },
    "an async filter's router.navigate": {
      filters: [
        {
          async before() {
            await quiet();
            this.router.navigate('login', true);
          },
        },
      ],
    },
  })) {
    it(`is dropped without a trace after ${what}`, async () => {
      const app = await openWith(members);
      await app.router.preload('p/1');
      await quiet();
      app.expectState('[a]', 'A');
    });
  }

  it('is dropped by a navigation that comes before its fetch', async () => {
    const before = sinon.stub().onCall(0).returns(deferred());
    const app = await openWith({ filters: [{ before }] });
    const preload = app.router.preload('p/1');
    await quiet();
    await Promise.all([preload, app.visit('p/1')]);
    expect([shown.page, fetches()]).to.deep.equal(['P', 1]);
  });

  it('only loads the code of other routes, and skips the current page', async () => {
    const load = sinon.stub().resolves(page('LAZY'));
    const app = await open({
      routes: { a: page('A', { preload: true }), lazy: { load }, plain: sinon.stub().throws() },
    });
    takeLog();
    for (const target of ['lazy', 'plain', 'nope', 'a']) await app.router.preload(target);
    expect([load.callCount, log]).to.deep.equal([1, []]);
  });

  it('builds no route that has not asked for it, and reads a class field', async () => {
    const initialize = sinon.spy();
    class Field extends page('P') {
      preload = true;
    }
    const app = await open({
      routes: { a: page('A'), b: page('B', { initialize }), p: Field.extend() },
    });
    for (const target of ['b', 'p']) await app.router.preload(target);
    expect([initialize.callCount, fetches()]).to.deep.equal([0, 1]);
  });

  it('drops a child whose parent has gone since', async () => {
    const heard = sinon.spy();
    function initialize() {
      this.listenTo(this.router, 'ping', heard);
    }
    const children = { p: page('P', { preload: true, initialize }) };
    const app = await open({ routes: { a: { route: page('A'), children }, b: page('B') } });
    await app.router.preload('a/p');
    await app.visit('b', 'a/p');
    app.router.trigger('ping');
    expect([fetches(), heard.callCount]).to.deep.equal([2, 1]);
  });

  it('lasts 30 seconds', async () => {
    const app = await openWith();
    const clock = sinon.useFakeTimers({ toFake: ['Date'] });
    for (const id of [1, 2]) await app.router.preload(`p/${id}`);
    clock.tick(30_000);
    await app.visit('p/1');
    expect(fetches()).to.equal(2);
    clock.tick(1);
    await app.visit('p/2');
    expect(fetches()).to.equal(3);
  });

  it('is one of at most 10, all dropped by reload', async () => {
    const app = await openWith();
    for (let id = 0; id <= 10; id++) await app.router.preload(`p/${id}`);
    takeLog();
    await app.visit('p/1');
    expect(fetches()).to.equal(0);
    await app.visit('p/0');
    expect(fetches()).to.equal(1);
    await app.router.reload();
    await app.visit('p/2');
    expect(fetches()).to.equal(3);
  });
});
