// What the devtools say of failures that show no page, and of status routes.
import { outlets, Route, Router, shell } from 'backbone.vagus';
import { devtools } from 'backbone.vagus/devtools';
import { expect } from 'chai';
import { describeInModes, fixture, track } from '../support/app.js';
import { takeErrors, takeWarnings, watchWarnings } from '../support/guard-rails.js';
import { page, throws } from '../support/pages.js';
import { openTab, texts, tryUrl } from '../support/panel.js';

const FIX = "Add a '*' route to statusRoutes: it takes each failure that nothing else has.";
const badGateway = () => Promise.reject({ status: 502 });
const Failing = Route.extend({ fetch: badGateway });

describeInModes('The devtools, of a failure,', (mode) => {
  watchWarnings();
  afterEach(() => void takeErrors());

  const open = (b, { plugins = [], at, ...options } = {}) =>
    mode.open({ routes: { a: page('A'), b }, plugins: [devtools(), ...plugins], ...options }, at);

  async function warningsFor(b, options) {
    await (await open(b, options)).visit('b', 'a', 'b');
    return takeWarnings();
  }

  for (const [what, b, options] of [
    ['fetch', Failing, { statusRoutes: { 404: Route } }],
    ['filter', Route.extend({ filters: [{ before: badGateway }] })],
    ['load', { load: badGateway }],
    ['child', { route: Route, children: { '': Failing } }],
    ['error hook', Failing.extend({ error: badGateway })],
  ]) {
    it(`warn once that a failed ${what} has left the old page`, async () => {
      expect(await warningsFor(b, options)).to.eql([
        `[vagus] "b" has failed, and has left the old page under the new URL. ${FIX}`,
      ]);
    });
  }

  it('warn that a failed show or first load has left no page', async () => {
    const noPage = [`[vagus] "b" has failed, and no page says so. ${FIX}`];
    const plugins = [outlets({ main: fixture('') })];
    const app = await open(Route.extend({ show: throws('boom') }), { plugins });
    await app.visit('b');
    expect(takeWarnings()).to.eql(noPage);
    await app.restart({ routes: { b: Failing }, plugins: [devtools()] });
    expect(takeWarnings()).to.eql(noPage);
  });

  for (const [what, b, options] of [
    ["with a '*' route", Failing, { statusRoutes: { '*': Route } }],
    ['with a route for its status', Failing, { statusRoutes: { 502: () => {} } }],
    ['that an error hook has taken', Failing.extend({ error: async () => {} })],
    ['in an after filter', Route.extend({ filters: [{ after: badGateway }] })],
  ]) {
    it(`say nothing of one ${what}`, async () => expect(await warningsFor(b, options)).to.be.empty);
  }

  it('say nothing of a refresh, whose page is still that of the URL', async () => {
    const { router } = await open(Route);
    router.currentRoute.fetch = badGateway;
    expect([(await router.refresh()).status, takeWarnings()]).to.eql(['failed', []]);
  });

  for (const isShell of [false, true]) {
    it(`count the '*' route of ${isShell ? 'the shell' : 'no other router'}`, async () => {
      const plugins = isShell ? [shell()] : [];
      const app = await open(Route, { statusRoutes: { '*': Route }, plugins });
      track(new Router({ routes: { other: Failing } }));
      await app.visit('other');
      expect(takeWarnings()).to.have.length(isShell ? 0 : 1);
    });
  }

  it('list the status routes, also of a router without routes', async () => {
    track(new Router({ statusRoutes: { 401: { redirect: 'a' } } }));
    await open(Route, { statusRoutes: { '*': class Oops extends Route {}, 404: Route } });
    openTab('Routes');
    expect(texts('[aria-label="Status routes"] tbody tr')).to.eql([
      '404 route Router 1',
      "'*' Oops Router 1",
      '401 redirect to /a Router 2',
    ]);
    tryUrl('a');
    expect(texts('[aria-label="Status routes"]')).to.be.empty;
  });
});
