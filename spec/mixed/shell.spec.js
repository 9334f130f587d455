// One router that serves all others: its filters, guard, status routes, context, names and events.
import Backbone from 'backbone';
import { Route, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

const plainPage = (name) => () => log.push((shown.page = name));
const plainRouter = (...paths) =>
  new Backbone.Router({
    routes: Object.fromEntries(paths.map((it) => [it, plainPage(it.toUpperCase())])),
  });
const ours = (options) => track(new Router(options));

describeInModes('A shell', (mode) => {
  async function open(options, at) {
    const app = await mode.open(
      { routes: pages('a', 'login'), ...options, plugins: [shell()] },
      at,
    );
    takeLog();
    return app;
  }

  const LOGINS = {
    'by redirect': async ({ transition }) => transition.redirect('login'),
    'by a late navigate': async function () {
      await Promise.resolve();
      this.navigate('login', { trigger: true });
    },
    'at once': () => Backbone.history.navigate('login', { trigger: true }),
  };
  for (const [way, turnAway] of Object.entries(LOGINS)) {
    it(`turns the user away ${way}, from routers made before it and after`, async () => {
      plainRouter('early');
      ours({ routes: { ...pages('first'), handler: plainPage('HANDLER') } });
      function before(data) {
        if (!['a', 'login'].includes(data.uriFragment)) return turnAway.call(this, data);
      }
      const app = await open({ filters: [{ before }] });
      plainRouter('late');
      ours({ routes: pages('second') });

      for (const path of ['early', 'first', 'handler', 'late', 'second']) {
        expect((await app.router.visit(path)).status, path).to.equal('redirected');
        expect(takeLog()).to.deep.equal(['LOGIN fetch', 'A exit', 'LOGIN show']);
        app.expectState('a [login]', 'LOGIN');
        await app.back();
        takeLog();
      }
    });
  }

  it("stands before a plain router's page on the first load", async () => {
    plainRouter('old');
    const before = ({ uriFragment, transition }) =>
      uriFragment === 'old' && transition.redirect('login');
    const app = await open({ filters: [{ before }] }, 'old');
    app.expectState('[login]', 'LOGIN');
  });

  it('runs its before filters first and its after filters last, with itself as this', async () => {
    const before = sinon.spy();
    const app = await open({ filters: [loggingFilter('S'), { before }] });
    ours({
      routes: { b: page('B', { filters: [loggingFilter('B')] }) },
      filters: [loggingFilter('M')],
    });
    await app.visit('b');
    expect(log.join(', ')).to.equal(
      'S before, M before, B before, B fetch, A exit, B show, B after, M after, S after',
    );
    expect(before.lastCall.thisValue).to.equal(app.router);
  });

  it('lets a plain handler run at once if its filters do not wait', async () => {
    await open({ filters: [loggingFilter('S')] });
    const plain = plainRouter('old/:id').on('route', (_name, args) => log.push(`event ${args[0]}`));
    ours({ routes: { handler: plainPage('HANDLER') } });
    plain.navigate('old/7', { trigger: true });
    expect(takeLog().join(', ')).to.equal('S before, A exit, OLD/:ID, event 7, S after');
    plain.navigate('handler', { trigger: true });
    expect(takeLog().join(', ')).to.equal('S before, HANDLER, S after');
  });

  it('drops a plain handler that is overtaken while it waits', async () => {
    const check = deferred();
    const app = await open({
      filters: [{ before: ({ uriFragment }) => uriFragment === 'old' && check }],
    });
    plainRouter('old', 'new');
    const first = app.router.visit('old');
    await app.visit('new');
    check.resolve();
    await quiet();
    expect([(await first).status, log]).to.deep.equal(['cancelled', ['A exit', 'NEW']]);
    app.expectState('a [new]', 'NEW');
  });

  it('runs nothing twice that a module has too', async () => {
    const filter = loggingFilter('F');
    const preventNavigation = () => void log.push('guard');
    const app = await open({ filters: [filter], preventNavigation });
    ours({
      routes: pages('b', 'c'),
      filters: [filter, { before: filter.before }],
      preventNavigation,
    });
    await app.visit('b');
    takeLog();
    await app.visit('c');
    expect(log.join(', ')).to.equal('guard, F before, C fetch, B exit, C show, F after');
  });

  it('has its guard asked last, on any page', async () => {
    let refuses = false;
    const guard = (name, answer) => () => (log.push(name), answer?.());
    const app = await open({ preventNavigation: guard('shell', () => refuses) });
    plainRouter('old');
    ours({
      routes: { b: page('B', { preventNavigation: guard('route') }) },
      preventNavigation: guard('module'),
    });
    await app.visit('b');
    takeLog();
    await app.visit('old');
    expect(log.slice(0, 3)).to.deep.equal(['route', 'module', 'shell']);
    refuses = true;
    await app.back();
    app.expectState('a b [old]', 'OLD');
  });

  it('lends its context, status routes and error to a router that has none', async () => {
    const context = { user: 7 };
    const app = await open({ context, statusRoutes: { 404: page('404'), 500: page('500') } });
    app.router.error = sinon.spy();
    const failing = (status) => Route.extend({ fetch: throws({ status }) });
    ours({ routes: { b: page('B'), down: failing(500), odd: failing(418) } });
    new Backbone.Router({ routes: { old: throws({ status: 500 }) } });

    await app.visit('b');
    expect(shown.route.context).to.equal(context);
    for (const [path, expected] of [
      ['down', '500'],
      ['nothing', '404'],
      ['old', '500'],
    ]) {
      await app.visit(path);
      expect(shown.page, path).to.equal(expected);
    }
    await app.visit('odd');
    expect(app.router.error.args.map(([error]) => error)).to.deep.equal([{ status: 418 }]);
  });

  it("leaves a router's own context, status routes and error alone", async () => {
    const app = await open({ context: 'shell', statusRoutes: { 500: page('500') } });
    const module = ours({
      routes: { down: Route.extend({ fetch: throws({ status: 500 }) }), odd: throws('odd') },
      statusRoutes: { 500: page('OWN') },
      context: 'module',
    });
    module.error = sinon.spy();
    await app.visit('down');
    expect([shown.page, shown.route.context]).to.deep.equal(['OWN', 'module']);
    await app.visit('odd');
    expect([module.error.callCount, takeErrors()]).to.deep.equal([1, []]);
  });

  it('tells plain routers when a status route takes their page', async () => {
    const app = await open({ statusRoutes: { 404: page('404') } });
    plainRouter('old');
    await app.visit('old');
    const heard = sinon.spy();
    Backbone.history.on('route', heard);
    await app.visit('nothing');
    expect(heard.args).to.deep.equal([[app.router, '', []]]);
  });

  it("shows a page for a plain router's URL with an anchor, which only a path can hide from it", async () => {
    plainRouter('old');
    const app = await open({ statusRoutes: { 404: page('404') } }, 'old#x');
    app.expectState('[old#x]', mode.pushState ? 'OLD' : '404');
  });

  it('may name a method of its own as a status route', async () => {
    const Shell = Router.extend({
      plugins: [shell()],
      routes: pages('a'),
      statusRoutes: { 401: 'deny' },
      deny: sinon.spy(),
    });
    const app = await mode.open(new Shell());
    await ours().dispatch(401);
    expect(Shell.prototype.deny.thisValues).to.deep.equal([app.router]);
  });

  it('has names, match, href and location reach across routers', async () => {
    const app = await open({
      routes: { ...pages('a'), login: { name: 'login', route: page('LOGIN') } },
    });
    const before = ({ params, transition }) =>
      params.id === '0' && transition.redirect({ name: 'login' });
    const module = ours({
      routes: { 'p/:id': { name: 'post', route: page('P') } },
      filters: [{ before }],
    });
    plainRouter('old/:id');

    expect(app.router.href({ name: 'post', params: { id: 7 } })).to.equal(module.href('p/7'));
    expect(module.match('login').name).to.equal('login');
    expect(app.router.match('old/3').params[0]).to.equal('3');
    expect(app.router.match('nothing')).to.equal(null);
    await app.visit({ name: 'post', params: { id: 7 } });
    expect(app.router.location).to.deep.include({ name: 'post', params: { id: '7' } });
    await app.router.setParams({ id: 0 });
    app.expectState('a p/7 [login]', 'LOGIN');
  });

  it('hears each transition begin and end, once', async () => {
    const app = await open();
    plainRouter('old');
    ours({ routes: pages('b') });
    const events = [];
    app.router.on('transition:start', ({ uriFragment }) => events.push(uriFragment));
    app.router.on('transition:end', ({ status }) => events.push(status));
    await app.visit('old', 'b', 'login');
    expect(events.join()).to.equal('old,completed,b,completed,login,completed');
  });

  it("preloads a module's route, behind its filters", async () => {
    const app = await open({ filters: [loggingFilter('S')] });
    const module = ours({ routes: { b: page('B', { preload: true }) } });
    await app.router.preload('b');
    await app.visit('b');
    expect(log.join(', ')).to.equal('S before, B fetch, S before, A exit, B show, S after');
    expect(shown.route.router).to.equal(module);
  });

  it('is alone, and once it is destroyed the others are as before', async () => {
    const app = await open({ filters: [loggingFilter('S')], preventNavigation: () => false });
    expect(() => new Router({ plugins: [shell()] })).to.throw('There is a shell already');
    expect(() => new Router({ plugins: [shell] })).to.throw('Call it');
    plainRouter('old');
    const module = ours({ routes: pages('b') });
    app.router.destroy();
    takeLog();
    await module.visit('old');
    await module.visit('b');
    expect([log, module.match('old')]).to.deep.equal([['OLD', 'B fetch', 'B show'], null]);
    expect(() => ours({ plugins: [shell()] })).not.to.throw();
  });
});
