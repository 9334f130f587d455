import Backbone from 'backbone';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, next, quiet } from '../support/waiting.js';

function bail() {
  this.bail();
}

describeInModes('Cancelling', ({ open }) => {
  it('keeps a slow page from overwriting a newer one', async () => {
    const request = Object.assign(deferred(), { abort: sinon.spy() });
    const error = sinon.spy();
    const B = page('B', { fetch: () => request, filters: [loggingFilter('B')], error });
    const app = await open({ routes: { ...pages('a', 'c'), b: B } });
    const slow = app.router.visit('b');
    await quiet();
    takeLog();
    await app.router.visit('c');
    request.resolve();
    await quiet();

    const { status, routeData } = await slow;
    expect([status, routeData.transition.signal.aborted]).to.deep.equal(['cancelled', true]);
    expect([request.abort.callCount, error.callCount]).to.deep.equal([1, 0]);
    expect(log).to.deep.equal(['C fetch', 'A exit', 'C show']);
    app.expectState('a [c]', 'C');
  });

  it('shows the last of p/1, p/2, p/1 with real requests, and no error', async () => {
    const requests = [];
    const fetch = () => {
      const model = new Backbone.Model();
      requests.push(model.fetch({ url: '/context.html', dataType: 'text', parse: false }));
      return requests.at(-1);
    };
    const app = await open({ routes: { a: page('A'), 'p/:id': page('P', { fetch }) } });
    for (const [index, fragment] of ['p/1', 'p/2', 'p/1'].entries()) {
      app.router.navigate(fragment, { trigger: true });
      while (requests.length <= index) await Promise.resolve();
    }
    await next(app.router, 'navigate');
    expect(requests.map((it) => it.statusText)).to.deep.equal(['abort', 'abort', 'OK']);
    expect(log.filter((line) => line === 'P show')).to.have.length(1);
    app.expectState('a [p/1]', 'P');
  });

  for (const [what, late] of Object.entries({
    rejection: throws(new Error('late')),
    navigate: (route) => route.navigate('d', { trigger: true }),
    redirect: (route, data) => data.transition.redirect('d'),
    bail: (route) => route.bail(),
  })) {
    it(`ignores a late ${what}`, async () => {
      const [first, second] = [deferred(), deferred()];
      const B = page('B', {
        fetch(data) {
          return first.then(() => late(this, data));
        },
      });
      const app = await open({
        routes: { ...pages('a', 'd'), b: B, c: page('C', { fetch: () => second }) },
      });
      app.router.visit('b');
      await quiet();
      const outcome = app.router.visit('c');
      first.resolve();
      await quiet();
      second.resolve();
      expect((await outcome).status).to.equal('completed');
      app.expectState('a [c]', 'C');
    });
  }

  it('runs no hook of a navigation that is overtaken in the same tick', async () => {
    const app = await open({ routes: pages('a', 'b', 'c') });
    takeLog();
    app.router.visit('b');
    await app.router.visit('c');
    expect(log).to.deep.equal(['C fetch', 'A exit', 'C show']);
  });

  it('aborts the signal, stops the route from listening, and reports an abort that throws', async () => {
    const [onAbort, heard, error] = [sinon.spy(), sinon.spy(), new Error('abort')];
    function fetch({ transition }) {
      transition.signal.addEventListener('abort', onAbort);
      this.listenTo(this.router, 'ping', heard);
      return Object.assign(deferred(), { abort: throws(error) });
    }
    const { router } = await open({ routes: { ...pages('a', 'c'), b: page('B', { fetch }) } });
    router.visit('b');
    await quiet();
    await router.visit('c');
    router.trigger('ping');
    expect([onAbort.callCount, heard.callCount, takeErrors()]).to.deep.equal([1, 0, [error]]);
  });

  it('is cancelled by Back, which leaves the old page as it was', async () => {
    const app = await open({ routes: { a: page('A'), b: page('B', { fetch: deferred }) } });
    const outcome = app.router.visit('b');
    await quiet();
    takeLog();
    await app.back();
    expect([(await outcome).status, log]).to.deep.equal(['cancelled', []]);
    app.expectState('[a] b', 'A');
  });

  it('is cancelled by a push without trigger, but not by a replace', async () => {
    const request = deferred();
    const app = await open({
      routes: {
        a: page('A'),
        b: page('B', { fetch: () => request }),
        c: page('C', { fetch: deferred }),
      },
    });
    const replaced = app.router.visit('b');
    app.router.navigate('b?tidy', { replace: true });
    request.resolve();
    expect((await replaced).status).to.equal('completed');
    const pushed = app.router.visit('c');
    app.router.navigate('elsewhere');
    expect((await pushed).status).to.equal('cancelled');
    app.expectState('a b?tidy [elsewhere]', 'B');
  });

  it('exits a route once if it is overtaken during its show', async () => {
    const app = await open({ routes: { ...pages('a', 'c'), b: page('B', { show: deferred }) } });
    app.router.visit('b');
    await quiet();
    takeLog();
    await app.router.visit('c');
    expect(log).to.deep.equal(['C fetch', 'B exit', 'C show']);
    app.expectState('a b [c]', 'C');
  });

  it('waits for a slow exit that an overtaken navigation began', async () => {
    const exit = deferred();
    const app = await open({ routes: { a: page('A', { exit: () => exit }), ...pages('b', 'c') } });
    app.router.visit('b');
    await quiet();
    const outcome = app.router.visit('c');
    await quiet();
    expect(shown.page).to.equal('A');
    exit.resolve();
    await outcome;
    expect(log.filter((line) => line === 'A exit')).to.have.length(1);
    app.expectState('a [c]', 'C');
  });

  it('pairs every start event with an end, also when listeners navigate', async () => {
    const app = await open({ routes: pages('a', 'b', 'c', 'd') });
    const events = [];
    app.router.on('transition:start', (data) => events.push(`+${data.uriFragment}`));
    app.router.on('transition:end', ({ routeData }) => events.push(`-${routeData.uriFragment}`));
    app.router.once('transition:end', () => app.router.visit('d'));
    app.router.visit('b');
    app.router.visit('c');
    await quiet();
    expect(events).to.deep.equal(['+b', '-b', '+d', '-d']);
    app.expectState('a [d]', 'D');
  });

  describe('bail()', () => {
    for (const hook of ['initialize', 'fetch']) {
      it(`in ${hook} returns the URL to the page on screen`, async () => {
        const app = await open({ routes: { a: page('A'), b: page('B', { [hook]: bail }) } });
        expect((await app.router.visit('b')).status).to.equal('cancelled');
        expect(log).not.to.include('A exit');
        app.expectState('[a] b', 'A');
      });
    }

    it('undoes a replace, and a Back', async () => {
      const fetch = sinon.stub();
      const app = await open({ routes: { a: page('A', { fetch }), b: page('B') } });
      await app.router.visit('b', { state: { n: 1 } });
      fetch.callsFake(bail);
      await app.router.visit('a', { replace: true });
      app.expectState('a [b]', 'B');
      expect(app.router.location.state).to.deep.equal({ n: 1 });
      await app.back();
      app.expectState('a [b]', 'B');
    });

    it('after show skips the rest and keeps the URL', async () => {
      const B = page('B', { filters: [{ after: bail }, loggingFilter('last')] });
      const app = await open({ routes: { a: page('A'), b: B } });
      await app.router.visit('b');
      expect(log).not.to.include('last after');
      app.expectState('a [b]', 'B');
    });

    it('puts up the page that a slow exit was making way for, however often it comes', async () => {
      const exit = deferred();
      const routes = {
        a: page('A'),
        b: page('B', { exit: () => exit }),
        c: page('C', { fetch: bail }),
      };
      const app = await open({ routes });
      await app.visit('b');
      await app.back();
      app.router.visit('c');
      // The second one comes just as A is being run again.
      await next(app.router, 'transition:start');
      await app.visit('c');
      exit.resolve();
      await quiet();
      app.expectState('[a] c', 'A');
    });

    it('on the first load shows nothing', async () => {
      const app = await open({ routes: { a: page('A', { fetch: bail }) } });
      app.expectState('[a]', undefined);
    });
  });
});
