import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes('Nested routes', ({ open }) => {
  const filtered = (name, members) => page(name, { filters: [loggingFilter(name)], ...members });
  const family = (parent) => ({
    routes: {
      out: page('OUT'),
      ':id': { route: filtered('P', parent), children: { a: filtered('A'), b: filtered('B') } },
    },
  });

  it('keep a parent while its own params stay, but run its filters', async () => {
    const app = await open(family({ update: () => log.push('P update') }), '1/a');
    expect(takeLog().join(', ')).to.equal(
      'P before, A before, P fetch, A fetch, P show, A show, A after, P after',
    );
    await app.visit('1/b');
    expect(takeLog().join(', ')).to.equal(
      'P before, B before, B fetch, A exit, P update, B show, B after, P after',
    );
    await app.visit('2/b');
    expect(takeLog().join(', ')).to.equal(
      'P before, B before, P fetch, B fetch, B exit, P exit, P show, B show, B after, P after',
    );
  });

  it('show a parent alone at its own URL, and run it again on reload', async () => {
    const app = await open(family(), '1/a');
    const { parent } = shown.route;
    await app.visit('1');
    expect(app.router.currentRoute).to.equal(parent);
    takeLog();
    await app.router.reload();
    expect(log).to.include.members(['P fetch', 'P exit', 'P show']);
  });

  it('keep a leaf only if it defines update', async () => {
    const update = sinon.spy();
    const app = await open({ routes: { a: page('A', { update }), b: page('B') } });
    await app.visit('a?x=1', 'b', 'b?x=1');
    expect(update.args.map(([data]) => data.query)).to.deep.equal([{ x: '1' }]);
    expect(log.filter((line) => line.endsWith('show'))).to.deep.equal([
      'A show',
      'B show',
      'B show',
    ]);
  });

  it("let a child wait for its parent's data, also when the parent is kept", async () => {
    const request = deferred();
    const Parent = page('P', { fetch: async (data) => (data.user = await request) });
    const Child = page('C', {
      async fetch(data) {
        await this.parent.ready;
        data.greeting = `Hello, ${this.parent.routeData.user}`;
      },
    });
    const app = await open({ routes: { p: { route: Parent, children: { ':n': Child } } } }, 'p/1');
    request.resolve('admin');
    await quiet();
    expect(shown.data.greeting).to.equal('Hello, admin');
    await app.visit('p/2');
    expect(shown.data.greeting).to.equal('Hello, admin');
  });

  it('can have a plain handler as a leaf', async () => {
    const handler = sinon.spy();
    await open({ routes: { ':id': { route: page('P'), children: { ':tab': handler } } } }, '1/x');
    expect([shown.page, handler.args]).to.deep.equal(['P', [['1', 'x', null]]]);
  });

  describe('three deep', () => {
    const nest = ([x, y, z]) => ({
      ...pages('a', 'b'),
      x: { ...x, children: { y: { ...y, children: { z } } } },
    });

    it('that each fetch for 100 ms show after 100 ms', async () => {
      const fetch = () => new Promise((resolve) => setTimeout(resolve, 100));
      const app = await open({
        routes: nest([...'XYZ'].map((name) => ({ route: page(name, { fetch }) }))),
      });
      const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
      app.router.visit('x/y/z');
      await clock.tickAsync(99);
      expect(shown.page).to.equal('A');
      await clock.tickAsync(1);
      expect(shown.page).to.equal('Z');
    });

    it('load their code at once', async () => {
      const loads = [1, 2, 3].map(() => ({ load: sinon.spy(deferred) }));
      await open({ routes: nest(loads) }, 'x/y/z');
      expect(loads.map(({ load }) => load.callCount)).to.deep.equal([1, 1, 1]);
    });

    for (const [status, interrupt] of Object.entries({
      failed: ({ request }) => request.reject('boom'),
      redirected: ({ route }) => route.navigate('b', { trigger: true }),
      cancelled: ({ route }) => route.bail(),
    })) {
      it(`abort the other fetches when one level has ${status}`, async () => {
        const levels = [];
        function fetch() {
          const request = Object.assign(deferred(), { abort: sinon.spy() });
          levels.push({ route: this, request });
          return request;
        }
        const app = await open({
          routes: nest([...'XYZ'].map((name) => ({ route: page(name, { fetch }) }))),
        });
        const outcome = app.router.visit('x/y/z');
        await quiet();
        interrupt(levels[1]);
        expect((await outcome).status).to.equal(status);
        expect([levels[0], levels[2]].map(({ request }) => request.abort.callCount)).to.deep.equal([
          1, 1,
        ]);
        expect(takeErrors()).to.deep.equal(status === 'failed' ? ['boom'] : []);
      });
    }
  });
});
