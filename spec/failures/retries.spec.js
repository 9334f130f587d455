// What the router tries again, it tries only so often.
import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, hideNavigationApi, pushStateMode, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { page, pages, redirectsTo, shown, takeLog } from '../support/pages.js';
import { next, nextTask } from '../support/waiting.js';

const refusal = new DOMException('Too many calls', 'SecurityError');

const FAULTS = { throws: (stub) => stub.throws(refusal), 'is dropped': (stub) => stub };

/** Ends what would be an endless loop, so that the spec fails and does not freeze. */
function counted(hook) {
  const spy = sinon.spy(function (data) {
    if (spy.callCount > 100) throw new Error('No end');
    return hook.call(this, data);
  });
  return spy;
}

async function navigateLater() {
  await Promise.resolve();
  this.router.navigate('b', { trigger: true });
  await nextTask();
}

describe('On the first load, in a browser that refuses every write,', () => {
  for (const [fault, apply] of Object.entries(FAULTS)) {
    for (const [way, at, hook, members] of [
      ['a redirect', 'a', redirectsTo('b'), (it) => ({ fetch: it })],
      ['a redirect from another spelling', 'A/', redirectsTo('b'), (it) => ({ fetch: it })],
      [
        'a redirect from show',
        'a',
        ({ transition }) => transition.redirect('b'),
        (it) => ({ show: it }),
      ],
      ["a filter's own navigation", 'a', navigateLater, (it) => ({ filters: [{ before: it }] })],
    ]) {
      it(`${way} whose write ${fault} fails once, and shows '*'`, async () => {
        const spy = counted(hook);
        const app = pushStateMode.prepare(at);
        const routes = { a: page('A', members(spy)), ...pages('b') };
        app.router = track(new Router({ routes, statusRoutes: pages('*') }));
        const stubs = ['pushState', 'replaceState'].map((it) => apply(sinon.stub(history, it)));
        const ends = [];
        app.router.on('transition:end', ({ status }) => ends.push(status));
        await app.start();
        expect([spy.callCount, ends.at(-1), app.url, shown.page]).to.eql([1, 'failed', at, '*']);

        for (const stub of stubs) stub.restore();
        await app.visit('b');
        expect([app.url, shown.page]).to.deep.equal(['b', 'B']);
      });
    }
  }
});

describe('A URL that the browser will not restore', () => {
  beforeEach(hideNavigationApi);

  async function leaveStuck(b) {
    const app = await pushStateMode.open({
      routes: { ...pages('a'), b },
      statusRoutes: pages('*'),
    });
    await app.visit('b');
    app.router.route('a', page('A', { fetch: Route.prototype.bail }));
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    sinon.stub(history, 'go').throws(refusal);
    const replace = sinon.stub(history, 'replaceState').throws(refusal);
    history.back();
    await next(window, 'popstate');
    await clock.tickAsync(600_000);
    expect([replace.callCount, clock.countTimers()]).to.deep.equal([12, 0]);
    clock.restore();
    return app;
  }

  it("is given up after twelve tries, and shows '*'", async () => {
    const app = await leaveStuck(page('B'));
    expect([app.url, shown.page, shown.data.error]).to.deep.equal(['a', '*', refusal]);
  });

  it('leaves a guarded page on screen, and reports the error', async () => {
    await leaveStuck(page('B', { preventNavigation: (to) => !to }));
    expect([shown.page, takeErrors()]).to.deep.equal(['B', [refusal]]);
  });
});

describeInModes('A first page that cuts itself short', (mode) => {
  it('is run only so often, if its navigation is blocked each time', async () => {
    const before = counted(navigateLater);
    const app = await mode.open({
      routes: { a: page('A', { filters: [{ before }] }), ...pages('b') },
      preventNavigation: (to) => to?.uriFragment === 'b',
      statusRoutes: pages('*'),
    });
    while (!shown.page) await next(app.router, 'transition:end');
    expect([before.callCount, takeLog()]).to.deep.equal([12, ['* fetch', '* show']]);
    expect(shown.data.error.message).to.equal('"a" keeps navigating away. Let it redirect.');
  });
});
