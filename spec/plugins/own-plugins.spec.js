// The hooks that our simple plugins are built on, as an app's own plugin would use them.
import { links, pluginHooks, requests, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, fixture, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog, throws } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

/** A plugin whose listeners are made from the hooks. */
const pluginOf = (listenersFor) => (router) => {
  const hooks = pluginHooks(router);
  return hooks.listen(listenersFor(hooks));
};

describeInModes("An app's own plugin", (mode) => {
  async function open(routes, plugins, options) {
    const app = await mode.open({ routes: { ...pages('a'), ...routes }, plugins, ...options });
    takeLog();
    return app;
  }

  it('hears one end for each start, and which are in the background or an error page', async () => {
    const heard = [];
    const plugin = pluginOf((hooks) => ({
      start: (it) => heard.push(`${it.routeData.uriFragment} ${hooks.isInBackground(it)}`),
      end: (it, { status }) => heard.push(`${status} ${hooks.isErrorPage(it)}`),
    }));
    const routes = {
      slow: page('SLOW', { fetch: () => deferred() }),
      broken: page('BROKEN', { fetch: throws({ status: 500 }) }),
    };
    const app = await open(routes, [plugin], { statusRoutes: { 500: page('500') } });
    await app.router.refresh({ background: true });
    app.router.visit('slow');
    await app.visit('broken');
    expect(heard.join(', ')).to.equal(
      'a false, completed false, a true, completed false, slow false, cancelled false, broken false, failed true',
    );
  });

  for (const moment of ['start', 'end', 'beforeRouterWork']) {
    it(`has its error in ${moment} reported, and the navigation goes on`, async () => {
      const app = await open(pages('b'), []);
      const error = new Error(moment);
      const stop = pluginHooks(app.router).listen({ [moment]: throws(error) });
      app.router.on('transition:end', () => log.push('ended'));
      const { status } = await app.router.visit('b');
      stop();
      expect([status, log.at(-1), ...new Set(takeErrors())]).to.eql(['completed', 'ended', error]);
      app.expectState('a [b]', 'B');
    });
  }

  for (const moment of ['start', 'beforeLoad', 'end']) {
    it(`hears ${moment} although an earlier plugin has thrown there`, async () => {
      const app = await open(pages('b'), []);
      const error = new Error(moment);
      const hooks = pluginHooks(app.router);
      const stop = hooks.listen({ [moment]: throws(error) });
      hooks.listen({ [moment]: () => void log.push('heard') });
      const { status } = await app.router.visit('b');
      stop();
      expect([status, log.includes('heard'), ...takeErrors()]).to.eql(['completed', true, error]);
    });
  }

  for (const [when, beforeHandler] of [
    ['before', throws(new Error('mine'))],
    ['after', () => throws(new Error('mine'))],
  ]) {
    it(`leaves requests whole if it throws ${when} a plain handler`, async () => {
      const broken = () => pluginOf(() => ({ beforeHandler }));
      const app = await open({ 'old/:id': () => {} }, [broken(), requests(), broken()]);
      const outcomes = [await app.router.visit('old/1'), await app.router.visit('old/2')];
      expect(outcomes.map(({ status }) => status)).to.eql(['completed', 'completed']);
      expect(takeErrors().map(({ message }) => message)).to.eql(Array(4).fill('mine'));
    });
  }

  it('is told if its aroundCall forgets the call', async () => {
    const app = await open(pages('b'), []);
    pluginHooks(app.router).listen({ aroundCall() {} });
    expect((await app.router.visit('b')).status).to.equal('failed');
    expect(takeErrors()[0].message).to.contain('aroundCall has skipped fetch');
  });

  it('wraps each call, inside the plugins before it and beside requests', async () => {
    const wrapping = (label) =>
      pluginOf(() => ({
        aroundCall({ name }, work) {
          if (name !== 'fetch') return work();
          log.push(`${label} in`);
          return Promise.resolve(work()).then(() => log.push(`${label} out`));
        },
      }));
    const app = await open(pages('b'), [wrapping(1), requests(), wrapping(2)]);
    await app.visit('b');
    expect(takeLog().join(', ')).to.equal('1 in, 2 in, B fetch, 2 out, 1 out, A exit, B show');
  });

  describe("that holds a plain handler's page", () => {
    const holding = (promise) => pluginOf(() => ({ beforeHandler: () => () => promise }));
    const waiting = pluginOf((hooks) => ({
      afterSwap: (it) => hooks.whenLoaded(it, () => log.push(`loaded ${it.routeData.uriFragment}`)),
    }));
    const old = () => void log.push('handler');

    it('delays the after filters until every plugin lets go', async () => {
      const [first, second] = [deferred(), deferred()];
      const plugins = [holding(first), requests(), holding(second), waiting];
      const app = await open({ old }, plugins, { filters: [loggingFilter('F')] });
      const outcome = app.router.visit('old');
      first.resolve();
      await quiet();
      expect(takeLog()).to.eql(['F before', 'A exit', 'handler']);
      second.resolve();
      expect((await outcome).status).to.equal('completed');
      expect(takeLog()).to.eql(['loaded old', 'F after']);
    });

    it('fails the page by a rejection', async () => {
      const loading = deferred();
      const app = await open({ old }, [holding(loading)], { statusRoutes: { 403: page('403') } });
      const outcome = app.router.visit('old');
      loading.reject({ status: 403 });
      expect((await outcome).status).to.equal('failed');
      app.expectState('a [old]', '403');
    });

    it('never hears that it has loaded if the user has left', async () => {
      const loading = deferred();
      const app = await open({ old }, [holding(loading), waiting]);
      app.router.visit('old');
      await app.visit('a');
      loading.resolve();
      await quiet();
      expect(log.filter((it) => it.startsWith('loaded'))).to.eql(['loaded a']);
    });
  });

  it("takes over a plain handler's promise", async () => {
    const plugin = pluginOf(() => ({
      handlerResult: (result) => result.catch((it) => log.push(it)),
    }));
    const app = await open({ old: () => Promise.reject('mine') }, [plugin]);
    await app.visit('old');
    await quiet();
    expect(log).to.include('mine');
  });

  describe('that remembers a call', () => {
    const calls = {};
    const remembering = pluginOf(() => ({
      aroundCall: (call, work) => ((calls[call.name] = call), work()),
    }));

    it('is told when the work of a level, a refresh or a filter is over', async () => {
      let response;
      const routes = { b: page('B', { fetch: () => response }) };
      const app = await open(routes, [remembering], { filters: [loggingFilter('F')] });
      const { lifetimeOf } = pluginHooks(app.router);
      await app.visit('b');
      const ofShow = lifetimeOf(calls.show);
      response = deferred();
      app.router.refresh();
      await quiet();
      const lifetimes = [ofShow, lifetimeOf(calls.fetch), lifetimeOf(calls.before)];
      const ended = new Set();
      lifetimes.forEach((it, index) => it.onOver(() => ended.add(index)));
      expect(lifetimes.map((it) => it.isRepeat)).to.eql([false, true, false]);

      shown.route.bail();
      await quiet();
      expect(lifetimes.map((it) => it.isOver())).to.eql([false, true, true]);
      expect([...ended]).to.have.members([1, 2]);
      await app.visit('a');
      expect([ofShow.isOver(), ended.size]).to.eql([true, 3]);
    });

    it("is told that a router's filter is over with its navigation, also if it asks late", async () => {
      const response = deferred();
      const routes = { b: page('B', { fetch: () => response }) };
      const app = await open(routes, [remembering], { filters: [loggingFilter('F')] });
      const outcome = app.router.visit('b');
      await quiet();
      const lifetime = pluginHooks(app.router).lifetimeOf(calls.before);
      const heard = [];
      lifetime.onOver(() => heard.push('early'));
      expect([lifetime.isOver(), heard]).to.eql([false, []]);
      response.resolve();
      await outcome;
      lifetime.onOver(() => heard.push('late'));
      expect([lifetime.isOver(), heard]).to.eql([true, ['early', 'late']]);
    });

    it('can fail the page on screen later, but not one that was left', async () => {
      const app = await open(pages('b'), [remembering], { statusRoutes: { 410: page('410') } });
      const { failLate } = pluginHooks(app.router);
      const ofA = calls.show;
      await app.visit('b');
      expect([ofA, calls.show].map((it) => failLate(it, { status: 410 }))).to.eql([false, true]);
      await quiet();
      app.expectState('a [b]', '410');
    });
  });

  it('hears when any router runs the app, until it is removed', async () => {
    let depth = 0;
    const app = await open({}, []);
    const stop = pluginHooks(app.router).listen({
      beforeRouterWork: () => (depth++, () => depth--),
    });
    const depths = [];
    track(new Router({ routes: { b: page('B', { show: () => void depths.push(depth > 0) }) } }));
    await app.visit('b', 'a');
    stop();
    await app.visit('b');
    expect([depths, depth]).to.eql([[true, false], 0]);
  });

  it("replaces the shell's plugin of its kind", async () => {
    const counting = (name) => pluginOf(() => ({ kind: 'mine', start: () => log.push(name) }));
    const app = await open({}, [shell(), counting('shell')]);
    track(new Router({ routes: pages('b'), plugins: [counting('module')] }));
    track(new Router({ routes: pages('c') }));
    await app.visit('b', 'c');
    expect(log.filter((it) => !it.includes(' '))).to.eql(['module', 'shell']);
  });

  it('hears of a link to the current page', async () => {
    await open({}, [links(), pluginOf(() => ({ revisit: () => log.push('again') }))]);
    fixture(`<a href="${mode.address('a')}"></a>`).firstChild.click();
    await quiet();
    expect(takeLog()).to.eql(['again']);
  });
});
