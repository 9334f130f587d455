// Where an app reaches past the router, into Backbone's own objects.
import Backbone from 'backbone';
import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, pushStateMode, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, page, pages, takeLog, throws } from '../support/pages.js';
import { next, quiet } from '../support/waiting.js';

const error = new Error('planned');

describeInModes("Beside Backbone's own", (mode) => {
  it("a plain router's handler that throws fails the visit", async () => {
    const app = await mode.open({ routes: pages('a') });
    new Backbone.Router({ routes: { b: throws(error) } });
    expect(await app.router.visit('b')).to.deep.equal({ status: 'failed', error });
    expect(takeErrors()).to.deep.equal([error]);
    expect(app.url).to.equal('b');
  });

  it('a listener for its route event that throws is reported, and the visit ends', async () => {
    const app = await mode.open({ routes: pages('a', 'b') });
    Backbone.history.on('route', throws(error));
    expect((await app.router.visit('b')).status).to.equal('completed');
    expect([takeErrors(), log.at(-1)]).to.deep.equal([[error], 'B show']);
  });

  it('a handler that was put straight into the list takes the page', async () => {
    const app = await mode.open({ routes: pages('a') });
    Backbone.history.handlers.push({ route: /^b$/, callback: () => log.push('b') });
    takeLog();
    await app.visit('b');
    expect([log, app.router.currentRoute]).to.deep.equal([['b', 'A exit'], undefined]);
  });

  it('a listener for notfound may navigate, and then no 404 route runs', async () => {
    const app = await mode.open({ routes: pages('a', 'b'), statusRoutes: { 404: page('404') } });
    Backbone.history.on('notfound', () => app.router.navigate('b', { trigger: true }));
    await app.visit('nothing');
    await quiet();
    expect(log).not.to.include('404 fetch');
    app.expectState('a [b]', 'B');
  });

  it('a status route may be a plain handler, whose rejection is reported', async () => {
    const App = Router.extend({
      routes: pages('a'),
      statusRoutes: { 404: 'missing', 401: () => Promise.reject(error) },
      missing: () => log.push('missing'),
    });
    const app = await mode.open(new App());
    takeLog();
    await app.visit('nothing');
    expect(log).to.deep.equal(['A exit', 'missing']);
    await app.router.dispatch(401);
    await quiet();
    expect(takeErrors()).to.deep.equal([error]);
  });

  it("the app's execute gets a status route's own handler", async () => {
    const [missing, execute] = [() => {}, sinon.spy()];
    const App = Router.extend({ routes: { a() {} }, statusRoutes: { 404: missing }, execute });
    const app = await mode.open(new App());
    await app.visit('nothing');
    expect(execute.lastCall.firstArg).to.equal(missing);
  });

  it('a handler does not run once the exit before it has led elsewhere', async () => {
    const exit = () => app.router.navigate('c', { trigger: true });
    const b = sinon.spy();
    const app = await mode.open({ routes: { a: page('A', { exit }), b, ...pages('c') } });
    await app.visit('b');
    await quiet();
    expect([b.called, app.url]).to.deep.equal([false, 'c']);
  });

  it('a load over the limit fails with status 414', async () => {
    const routes = { '*any': page('ANY') };
    await mode.open({ routes }, 'x'.repeat(70_000));
    expect([takeErrors()[0].status, log]).to.deep.equal([414, []]);
  });

  it('state that is set while a refused move is undone goes to the page on screen', async () => {
    const app = await mode.open({ routes: pages('a', 'b') });
    app.router.preventNavigation = true;
    const blocked = next(app.router, 'blocked').then(() => app.router.setState({ x: 1 }));
    if (mode.pushState) app.router.visit('b');
    else location.hash = 'b';
    await blocked;
    await quiet();
    expect([app.url, history.state.vagus.state]).to.deep.equal(['a', { x: 1 }]);
  });
});

describe("The RegExps in Backbone's handlers", () => {
  it('answer exec as any RegExp does', () => {
    const router = track(new Router({ routes: { 'p/:id': Route } }));
    router.route(/^q\/(?<id>\d+)$/, Route);
    const [q, p] = Backbone.history.handlers.map(({ route }) => route);
    expect([p.exec('p/7')[1], q.exec('q/8').groups.id, p.exec('q/8')]).to.eql(['7', '8', null]);
  });

  it('work before their route is added', () => {
    const regExp = track(new Router())._routeToRegExp('p/:id');
    expect([regExp.test('p/7'), regExp.exec('p/7')[1], regExp.test('q')]).to.eql([
      true,
      '7',
      false,
    ]);
  });
});

describe("In an app's own tests", () => {
  it('pushState may be stubbed beside a stand-in location', () => {
    pushStateMode.prepare('');
    for (const name of ['pushState', 'replaceState']) sinon.stub(history, name);
    const handler = sinon.spy();
    const router = track(new Router({ routes: { path: handler } }));
    Backbone.history.location = new URL(location.href);
    Backbone.history.start({ pushState: true });
    router.navigate('path?x=1', { trigger: true });
    expect(handler.args).to.deep.equal([['x=1']]);
  });

  it('a route without a router can bail, and the prototype can be inspected', () => {
    const route = new Route();
    expect([route.bail(), Router.prototype.location]).to.deep.equal([route, undefined]);
  });
});
