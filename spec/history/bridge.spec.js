import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, next, quiet } from '../support/waiting.js';

describeInModes('Backbone.history', (mode) => {
  const { open } = mode;
  const routes = pages('a', 'b');

  it("is shared by routers, ours and plain, with Backbone's precedence", async () => {
    const note = (name) => () => log.push(name);
    const app = await open({
      routes: { a: page('A'), 'x/:n': note('first'), 'y/:n': note('first') },
    });
    new Backbone.Router({ routes: { 'x/1': note('plain'), 'y/*all': note('plain') } });
    app.router.route('y/2', note('first, later'));
    track(new Router({ routes: { 'y/3': note('second') } }));
    await app.visit('x/0');
    takeLog();
    await app.visit('x/1', 'x/2', 'y/1', 'y/2', 'y/3');
    expect(log).to.deep.equal(['plain', 'first', 'plain', 'first, later', 'second']);
  });

  it("cancels our navigation for another router's", async () => {
    const app = await open({ routes: { a: page('A'), b: page('B', { fetch: deferred }) } });
    new Backbone.Router({ routes: { plain() {} } });
    const slow = app.router.visit('b');
    await app.visit('plain');
    expect((await slow).status).to.equal('cancelled');
    await app.back();
    app.expectState('[a] plain', 'A');
  });

  it("settles a visit when a plain router's handler throws", async () => {
    const app = await open({ routes });
    new Backbone.Router({ routes: { plain: throws('boom') } });
    expect(await app.router.visit('plain')).to.deep.equal({ status: 'failed', error: 'boom' });
    expect(takeErrors()).to.deep.equal(['boom']);
  });

  it('has handlers that an app can test and call itself', async () => {
    await open({ routes });
    const handler = Backbone.history.handlers.find(({ route }) => route.test('b'));
    expect(handler.route.test('nope')).to.be.false;
    handler.callback('nope');
    handler.callback('b');
    await quiet();
    expect(shown.page).to.equal('B');
  });

  it('is left as it was found by the last destroy, and goes on for plain routers', async () => {
    const prototype = { ...Backbone.History.prototype };
    const plain = sinon.spy();
    new Backbone.Router({ routes: { a: plain } });
    const { checkUrl } = Backbone.history;
    const app = await open({ routes });
    await app.visit('b');
    expect({ ...Backbone.History.prototype }).to.deep.equal(prototype);
    app.router.destroy();

    const ownMethods = Object.values(Backbone.history).filter((it) => typeof it === 'function');
    expect(ownMethods).to.deep.equal([checkUrl]);
    expect(Backbone.history.handlers).to.have.length(1);
    history.back();
    await next(Backbone.history, 'route');
    expect(plain.callCount).to.equal(1);
  });

  it('runs only the new hooks after make, destroy and make again', async () => {
    const app = await open({ routes, filters: [loggingFilter('old')], preventNavigation: true });
    takeLog();
    app.router.destroy().destroy();
    expect((await app.router.visit('b')).error.message).to.contain('destroyed');
    takeErrors();
    await track(new Router({ routes, filters: [loggingFilter('new')] })).visit('b');
    expect(log).to.deep.equal(['A exit', 'new before', 'B fetch', 'B show', 'new after']);
  });

  it('settles what is pending when the router is destroyed', async () => {
    const app = await open({ routes });
    shown.route.preventNavigation = deferred;
    const asking = app.router.visit('b');
    app.router.destroy();
    expect((await asking).status).to.equal('cancelled');
  });

  it("still runs an app's patches, on the prototype and on the instance", async () => {
    const app = await open({ routes });
    const navigate = sinon.spy(Backbone.History.prototype, 'navigate');
    const loadUrl = sinon.spy(Backbone.History.prototype, 'loadUrl');
    const wrapped = Backbone.history.navigate;
    Backbone.history.navigate = (fragment, options) =>
      wrapped(fragment.replace('old', 'b'), options);
    await app.visit('old');
    expect([navigate.callCount, loadUrl.callCount]).to.deep.equal([1, 1]);
    app.expectState('a [b]', 'B');
    app.router.destroy();
    Backbone.history.navigate('a');
    expect(app.url).to.equal('a');
  });

  it("settles a visit that an app's patch of loadUrl holds back", async () => {
    const app = await open({ routes });
    sinon.stub(Backbone.History.prototype, 'loadUrl');
    expect((await app.router.visit('b')).status).to.equal('cancelled');
    sinon.stub(Backbone.history, 'loadUrl');
    expect((await app.router.visit('a')).status).to.equal('cancelled');
  });
});

describe('Before history is started', () => {
  it('a visit fails with the fix, and setState throws it', async () => {
    const router = track(new Router({ routes: pages('a') }));
    expect((await router.visit('a')).status).to.equal('failed');
    expect(takeErrors()[0].message).to.contain('Call Backbone.history.start()');
    expect(() => router.setState({})).to.throw('Call Backbone.history.start()');
    expect(router.location.uriFragment).to.equal('');
  });
});

describe("An app's own stand-in for location", () => {
  it('is used in place of the real one', async () => {
    const address = new URL('http://localhost/#a');
    const before = location.href;
    Object.assign(Backbone.history, { location: address, history: {} });
    const router = track(new Router({ routes: pages('a', 'b') }));
    Backbone.history.start();
    await router.visit('b');
    expect([address.hash, shown.page, location.href]).to.deep.equal(['#b', 'B', before]);
  });

  it('gets no writes that Backbone would not make, if its history has no state', async () => {
    const [pushState, replaceState] = [sinon.spy(), sinon.spy()];
    Object.assign(Backbone.history, {
      location: new URL('http://localhost/a'),
      history: { pushState, replaceState },
    });
    const router = track(new Router({ routes: pages('a', 'b') }));
    Backbone.history.start({ pushState: true, silent: true });
    await router.visit('b');
    expect([pushState.args[0][2], replaceState.callCount, shown.page]).to.deep.equal([
      '/b',
      0,
      'B',
    ]);
  });

  it('loads a new document where there is neither pushState nor hashChange', async () => {
    const assign = sinon.spy();
    Backbone.history.location = Object.assign(new URL('http://localhost/a'), { assign });
    Backbone.history.history = {};
    const router = track(new Router({ routes: pages('a', 'b') }));
    Backbone.history.start({ hashChange: false });
    await quiet();
    await router.visit('b');
    expect([assign.args, shown.page]).to.deep.equal([[['/b']], 'A']);
  });
});
