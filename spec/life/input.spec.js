// A failure takes no input that a guard protects, and a guard hears when its answer is no longer wanted.
import { Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, promptsOnUnload, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { living, openKeeping, takeLine, viewOf } from '../support/keeping.js';
import { log, page, pages, throws } from '../support/pages.js';
import { createServer } from '../support/requests.js';
import { deferred, quiet } from '../support/waiting.js';

const FORM = '<input><div data-outlet></div>';
const error = ({ status }) => viewOf(`<h1>Oops ${status}</h1>`);

describeInModes('A failure, with a guarded draft,', (mode) => {
  let server, guard;
  beforeEach(() => {
    server = createServer();
    guard = sinon.stub().returns(true);
  });

  const fetch = () => server.get('tab');
  async function open({ parent = { preventNavigation: guard }, tab, routes, ...options } = {}) {
    const children = { x: living('X'), tab: living('TAB', { fetch, ...tab }) };
    const app = await openKeeping(mode, {
      at: 'p/x',
      routes: {
        login: living('LOGIN'),
        p: { route: living('P', parent, FORM), children },
        ...routes,
      },
      statusRoutes: { 500: living('ERROR') },
      ...options,
    });
    app.find('input').value = 'draft';
    return Object.assign(app, { sees: () => [app.inSight(), app.find('input')?.value] });
  }
  async function failTab(app, status = 500) {
    const outcome = app.router.visit('p/tab');
    await server.fail('tab', status);
    return outcome;
  }

  it('shows the status route in the outlet of the tab that has failed', async () => {
    const app = await open();
    await failTab(app);
    expect([app.url, ...app.sees()]).to.deep.equal(['p/tab', 'P ERROR', 'draft']);
    expect(guard.args.map(([to]) => to)).to.deep.equal([null]);
    await app.visit('p/x');
    expect(app.sees()).to.deep.equal(['P X', 'draft']);
  });

  it('does the same for a tab whose code fails to load', async () => {
    const children = { x: living('X'), tab: { load: fetch } };
    const p = { route: living('P', { preventNavigation: guard }, FORM), children };
    const app = await open({ routes: { p } });
    await failTab(app);
    expect(app.sees()).to.deep.equal(['P ERROR', 'draft']);
  });

  it('lets refresh() try that tab again, and asks no guard', async () => {
    const app = await open();
    await failTab(app);
    guard.resetHistory();
    app.router.refresh();
    await server.answer('tab');
    expect([...app.sees(), guard.called]).to.deep.equal(['P TAB', 'draft', false]);
  });

  it('gives the status route the whole page if the guard has nothing to protect', async () => {
    const app = await open();
    guard.returns(false);
    await failTab(app);
    expect(app.sees()).to.deep.equal(['ERROR', undefined]);
  });

  for (const [title, answer] of Object.entries({
    'answers later': async () => false,
    throws: throws('planned'),
  })) {
    it(`counts a guard that ${title} as a refusal`, async () => {
      const app = await open({ parent: { preventNavigation: answer } });
      await failTab(app);
      expect(app.sees()).to.deep.equal(['P ERROR', 'draft']);
      expect(takeErrors()).to.deep.equal(title === 'throws' ? ['planned'] : []);
    });
  }

  it('goes to router.error if the status route is a plain handler', async () => {
    const app = await open({ statusRoutes: { 500: () => log.push('500') } });
    const outcome = await failTab(app);
    expect([...app.sees(), log.includes('500')]).to.deep.equal(['P X', 'draft', false]);
    expect(takeErrors()).to.deep.equal([outcome.error]);
  });

  it('goes to router.error without outlets', async () => {
    const children = { x: page('X'), tab: page('TAB', { fetch }) };
    const routes = { p: { route: page('P', { preventNavigation: guard }), children } };
    const app = await mode.open({ routes, statusRoutes: { 500: page('ERROR') } }, 'p/x');
    const outcome = await failTab(app);
    expect(log).not.to.include('P exit');
    expect(takeErrors()).to.deep.equal([outcome.error]);
  });

  it("asks the guard before a status route's redirect", async () => {
    const app = await open({ statusRoutes: { 401: { redirect: 'login' } } });
    await failTab(app, 401);
    expect([app.url, ...app.sees()]).to.deep.equal(['p/x', 'P X', 'draft']);
    expect(guard.lastCall.args[0].uriFragment).to.equal('login');
  });

  for (const [title, members] of Object.entries({ 'status route': {}, 'error view': { error } })) {
    it(`shows no ${title} for a refresh, if the router's own guard refuses`, async () => {
      let hasLoaded = false;
      const parent = { ...members, fetch: () => hasLoaded && server.get('p') };
      const app = await open({ parent, preventNavigation: guard });
      hasLoaded = true;
      const outcome = app.router.refresh();
      await server.fail('p', 500);
      expect([(await outcome).status, ...app.sees()]).to.deep.equal(['failed', 'P X', 'draft']);
      expect(takeErrors()).to.have.length(members.error ? 0 : 1);
    });
  }

  it("asks the shell's guard for a module's page", async () => {
    let hasLoaded = false;
    const app = await open({ parent: {}, plugins: [shell()], preventNavigation: guard });
    const M = living('M', { fetch: () => hasLoaded && server.get('m') }, FORM);
    const module = track(new Router({ routes: { m: M } }));
    await module.visit('m', { force: true });
    hasLoaded = true;
    module.refresh();
    await server.fail('m', 500);
    expect([app.inSight(), takeErrors().length]).to.deep.equal(['M', 1]);
  });

  it("asks the parent's guard if the retry of a tab's error view is redirected", async () => {
    let isSignedIn = true;
    const before = ({ transition }) => isSignedIn || transition.redirect('login');
    const app = await open({ tab: { error, filters: [{ before }] } });
    await failTab(app);
    isSignedIn = false;
    const { status } = await app.router.refresh();
    expect([status, guard.lastCall.args[0].uriFragment]).to.deep.equal(['blocked', 'login']);
    expect([app.url, ...app.sees()]).to.deep.equal(['p/tab', 'P Oops 500', 'draft']);
  });

  for (const [hasDraft, page] of [
    [false, 'Oops 404'],
    [true, 'RECORD'],
  ]) {
    it(`shows ${page} on Back to a deleted record ${hasDraft ? 'with' : 'without'} one`, async () => {
      const Record = living('RECORD', { keep: true, fetch, error, preventNavigation: guard });
      const app = await open({ parent: {}, routes: { record: Record } });
      guard.returns(hasDraft);
      app.router.visit('record');
      await server.answer('tab');
      await app.router.visit('login', { force: true });
      await app.back();
      await server.fail('tab', 404);
      expect([app.url, app.inSight()]).to.deep.equal(['record', page]);
    });
  }

  it('does not ask again a guard that has let the navigation through', async () => {
    const app = await open({ routes: { other: living('OTHER', { fetch }) } });
    guard.onFirstCall().resolves(false);
    app.router.visit('other');
    await server.fail('tab', 500);
    expect([app.inSight(), guard.callCount, takeLine()]).to.deep.equal([
      'ERROR',
      1,
      'OTHER fetch, ERROR fetch, X exit, P exit, ERROR show',
    ]);
  });
});

describeInModes("A guard's signal", (mode) => {
  let questions;
  async function open() {
    questions = [];
    const preventNavigation = (_to, { signal }) => {
      questions.push({ signal, answer: deferred() });
      return questions.at(-1).answer;
    };
    const routes = { ...pages('a', 'b', 'c'), form: page('FORM', { preventNavigation }) };
    const app = await mode.open({ routes });
    await app.visit('form');
    return app;
  }
  const aborted = () => questions.map(({ signal }) => signal.aborted);

  for (const [title, leave] of Object.entries({
    'a visit': (app) => void app.router.visit('b'),
    Back: (app) => app.back(),
  })) {
    it(`aborts when a second navigation overtakes ${title}`, async () => {
      const app = await open();
      await leave(app);
      await quiet();
      expect(aborted()).to.deep.equal([false]);
      app.router.visit('c');
      await quiet();
      expect(aborted()).to.deep.equal([true, false]);
      questions[0].answer.resolve(false);
      questions[1].answer.resolve(false);
      await quiet();
      app.expectState('a form [c]', 'C');
    });
  }

  for (const refuses of [true, false]) {
    it(`does not abort once the guard has ${refuses ? 'refused' : 'agreed'}`, async () => {
      const app = await open();
      const outcome = app.router.visit('b');
      questions[0].answer.resolve(refuses);
      await outcome;
      expect(aborted()).to.deep.equal([false]);
    });
  }

  it('may be the reason that a dialog rejects with, which is no error', async () => {
    const app = await open();
    app.router.visit('b');
    await app.router.visit('c', { force: true });
    questions[0].answer.reject(questions[0].signal.reason);
    await quiet();
    expect(takeErrors()).to.be.empty;
  });

  it('aborts when the router is destroyed', async () => {
    const app = await open();
    const outcome = app.router.visit('b');
    app.router.destroy();
    expect([aborted(), (await outcome).status]).to.deep.equal([[true], 'cancelled']);
  });

  it('aborts at once when the tab is closed, where nothing can wait', async () => {
    await open();
    expect([promptsOnUnload(), aborted()]).to.deep.equal([true, [true]]);
  });
});
