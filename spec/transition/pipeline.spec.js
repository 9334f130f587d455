import { Route } from 'backbone.vagus';
import { expect } from 'chai';
import $ from 'jquery';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog } from '../support/pages.js';
import { deferred, next, quiet } from '../support/waiting.js';

describeInModes('The pipeline', ({ open }) => {
  it('runs its steps in order', async () => {
    const { router } = await open({
      routes: { a: page('A'), b: page('B', { filters: [loggingFilter('route')] }) },
      filters: [loggingFilter('router')],
    });
    takeLog();
    router.on('transition:start', () => log.push('start'));
    router.on('navigate', () => log.push('navigate'));
    router.on('transition:end', () => log.push('end'));
    await router.visit('b');
    expect(log.join(', ')).to.equal(
      'start, router before, route before, B fetch, A exit, B show, route after, router after, navigate, end',
    );
  });

  it('changes the URL at once, and runs no hook inside navigate()', async () => {
    const app = await open({ routes: pages('a', 'b') });
    takeLog();
    expect(app.router.navigate('b', { trigger: true })).to.equal(app.router);
    expect([app.url, log]).to.deep.equal(['b', []]);
    await next(app.router, 'navigate');
    app.expectState('a [b]', 'B');
  });

  for (const [kind, create] of Object.entries({
    promise: deferred,
    'jQuery Deferred': $.Deferred,
  })) {
    it(`waits for a ${kind} from each hook`, async () => {
      const waits = [];
      let called = deferred();
      const hook = (name) => () => {
        called.resolve(name);
        return waits[waits.push(create()) - 1];
      };
      const { router } = await open({
        routes: {
          a: Route.extend({ exit: hook('exit') }),
          b: Route.extend({
            filters: [{ before: hook('before'), after: hook('after') }],
            fetch: hook('fetch'),
            show: hook('show'),
          }),
        },
      });
      const outcome = router.visit('b');
      for (const [index, name] of ['before', 'fetch', 'exit', 'show', 'after'].entries()) {
        expect(await called).to.equal(name);
        await quiet();
        expect(waits).to.have.length(index + 1);
        called = deferred();
        waits[index].resolve();
      }
      expect((await outcome).status).to.equal('completed');
    });
  }

  it('gives every hook its owner as `this`, and one shared argument', async () => {
    const [routerBefore, before, fetch, exit] = [1, 2, 3, 4].map(() => sinon.spy());
    const { router } = await open(
      {
        routes: { a: page('A'), 'p/:id': page('P', { filters: [{ before }], fetch, exit }) },
        filters: () => [{ before: routerBefore }],
      },
      'p/1?x=2',
    );
    const { route, data } = shown;
    expect(data).to.deep.equal({ params: { id: '1' }, query: { x: '2' }, uriFragment: 'p/1?x=2' });
    expect(routerBefore.calledOn(router) && before.calledOn(route) && fetch.calledOn(route)).to.be
      .true;
    for (const hook of [routerBefore, before, fetch]) {
      expect(hook.firstCall.args).to.have.ordered.members([data]);
    }
    await router.visit('a');
    expect(exit.args).to.deep.equal([[]]);
  });

  it('describes the transition', async () => {
    const app = await open({
      routes: { a: page('A'), 'p/:id': { name: 'post', route: page('P'), meta: { wide: true } } },
    });
    expect(shown.data.transition).to.include({ cause: 'initial', from: null });
    await app.router.visit('p/1#top', { state: { n: 1 } });
    const { transition } = shown.data;
    expect(transition).to.deep.include({
      name: 'post',
      pattern: 'p/:id',
      hash: 'top',
      meta: { wide: true },
      state: { n: 1 },
      cause: 'push',
    });
    expect(transition.from).to.include({ uriFragment: 'a', pattern: 'a' });
    expect(transition.from).not.to.have.property('from');
    expect(transition.signal.aborted).to.be.false;

    const causeOf = async (outcome) => (await outcome).routeData.transition.cause;
    expect(await causeOf(app.router.visit('p/2', { replace: true }))).to.equal('replace');
    expect(await causeOf(app.router.reload())).to.equal('reload');
    expect(await causeOf(app.router.back())).to.equal('pop');
  });

  it('builds a new route each time, and changes currentRoute between exit and show', async () => {
    const seen = [];
    function note() {
      seen.push(this.router.currentRoute === this);
    }
    const { router } = await open({
      routes: { ':id': page('P', { fetch: note, show: note, exit: note }) },
    });
    const first = router.currentRoute;
    await router.visit('b');
    expect(router.currentRoute).not.to.equal(first);
    expect(seen).to.deep.equal([false, true, false, true, true]);
  });

  it('reads the filters at each navigation', async () => {
    const { router } = await open({ routes: pages('a', 'b') });
    router.filters = [loggingFilter('late')];
    await router.visit('b');
    expect(log).to.include('late before');
  });

  it('fails on filters that would otherwise be skipped', async () => {
    const { router } = await open({ routes: pages('a', 'b', 'c') });
    for (const [path, filters] of Object.entries({ b: [() => {}], c: { before() {} } })) {
      router.filters = filters;
      expect((await router.visit(path)).status).to.equal('failed');
      expect(takeErrors()[0].message).to.contain('filters must be an array');
    }
    expect(shown.page).to.equal('A');
  });

  it('gives routes the context, and calls a context method once', async () => {
    const context = sinon.spy(() => ({ api: 1 }));
    const { router } = await open({ routes: pages('a', 'b'), context });
    await router.visit('b');
    expect(shown.route.context).to.deep.equal({ api: 1 });
    expect(context.callCount).to.equal(1);
  });

  it('stops an exited route from listening', async () => {
    const heard = sinon.spy();
    const initialize = function () {
      this.listenTo(this.router, 'ping', heard);
    };
    const { router } = await open({ routes: { a: page('A', { initialize }), b: page('B') } });
    router.trigger('ping');
    await router.visit('b');
    router.trigger('ping');
    expect(heard.callCount).to.equal(1);
  });

  it('does nothing for the current URL', async () => {
    const app = await open({ routes: pages('a') });
    takeLog();
    expect(await app.router.visit('a')).to.deep.equal({ status: 'unchanged' });
    expect(log).to.be.empty;
    app.expectState('[a]', 'A');
  });

  it('reports a listener that throws, and goes on', async () => {
    const error = new Error('listener');
    const { router } = await open({ routes: pages('a', 'b') });
    router.once('transition:start', sinon.stub().throws(error));
    expect((await router.visit('b')).status).to.equal('completed');
    expect(takeErrors()).to.deep.equal([error]);
  });
});
