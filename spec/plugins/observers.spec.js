import Backbone from 'backbone';
import { pluginHooks, Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { loggingFilter, page, pages, throws } from '../support/pages.js';

/** Gives the list of what an observer is told, and the ids in it. */
function observe(router) {
  const told = Object.assign([], { ids: new Set() });
  told.stop = pluginHooks(router).observe({
    start: ({ id }) => told.ids.add(id),
    step({ id }, { name, pattern }) {
      told.ids.add(id);
      told.push(`${name} ${pattern ?? 'router'}`);
      return (result, hasThrown) => hasThrown && told.push(`threw ${result}`);
    },
    end({ id, cause, uriFragment }, { status }) {
      told.ids.add(id);
      told.push(`${cause} ${uriFragment} ${status}`);
    },
  });
  return told;
}

describeInModes('An observer', ({ open }) => {
  it('is told of each step in order, until it is removed', async () => {
    const routes = {
      a: page('A', { preventNavigation: () => false }),
      b: { load: async () => page('B'), children: { c: page('C') } },
    };
    const app = await open({ routes, filters: [loggingFilter('F')] });
    const told = observe(app.router);
    await app.visit('b/c');
    told.stop();
    await app.visit('a');
    expect(told.join(', ')).to.equal(
      'guard a, load b, before router, initialize b, initialize b/c, fetch b, fetch b/c, exit a, show b, show b/c, after router, push b/c completed',
    );
    expect(told.ids.size).to.equal(1);
  });

  it('takes a guard and the Back that it allows for one navigation', async () => {
    const app = await open({ routes: { a() {}, b() {} }, preventNavigation: async () => false });
    await app.visit('b');
    const told = observe(app.router);
    await app.back();
    expect([...told]).to.deep.equal(['guard router', 'handler a', 'pop a completed']);
    expect(told.ids.size).to.equal(1);
  });

  it('is told of other routers, plain ones too, and of what a step throws', async () => {
    const app = await open({ routes: { a() {} } });
    const other = new Router({ routes: { b: page('B', { fetch: throws('no'), error() {} }) } });
    new Backbone.Router().route(/^c$/, () => {});
    const told = observe(app.router);
    await app.visit('b', 'c');
    other.destroy();
    expect(told.join(', ')).to.equal(
      'initialize b, fetch b, threw no, error b, push b failed, handler /^c$/, push c completed',
    );
  });

  it('is told of no preload, but of the wait for one', async () => {
    const before = ({ transition }) => transition.redirect('a');
    const routes = {
      a() {},
      b: page('B', { preload: true }),
      c: page('C', { preload: true, filters: [{ before }] }),
    };
    const { router } = await open({ routes });
    const told = observe(router);
    await Promise.all(['b', 'c'].map((fragment) => router.preload(fragment)));
    expect(pluginHooks(router).preloads()).to.deep.equal(['b']);
    const now = sinon.stub(Date, 'now').returns(Infinity);
    expect(pluginHooks(router).preloads()).to.be.empty;
    now.restore();
    await router.visit('b');
    expect([...told]).to.deep.equal(['preload b', 'show b', 'push b completed']);
  });

  it('cannot fail a navigation', async () => {
    const app = await open({ routes: { a() {}, ...pages('b') } });
    pluginHooks(app.router).observe({
      start: throws('start'),
      step: throws('step'),
      end: throws('end'),
    });
    pluginHooks(app.router).observe({ step: () => throws('result') });
    expect((await app.router.visit('b')).status).to.equal('completed');
    expect(takeErrors().join()).to.equal('start,step,result,step,result,step,result,end');
  });
});

describeInModes('The routes that a plugin can list', ({ open }) => {
  it('are those of all routers, in order of precedence', async () => {
    new Backbone.Router().route(/^p\/(\d+)$/, () => {});
    const { router } = await open({ routes: { a: Route, 'p/:id': { name: 'p', route: Route } } });
    const { routes } = pluginHooks(router);
    expect(routes().map((it) => [it.index, `${it.pattern}`, it.name, it.router])).to.deep.equal([
      [0, 'a', undefined, router],
      [1, 'p/:id', 'p', router],
      [2, '/^p\\/(\\d+)$/', undefined, undefined],
    ]);
    const matches = (fragment) => routes(fragment).map(({ params, isLoose }) => [params, isLoose]);
    expect(matches('/p/7')).to.deep.equal([
      [{ id: '7' }, false],
      [{ 0: '7' }, false],
    ]);
    expect(matches('P/7/')).to.deep.equal([[{ id: '7' }, true]]);
    expect([...matches('none'), ...matches(`p/${'7'.repeat(70_000)}`)]).to.be.empty;
  });
});
