// React pages that throw after their first render.
import { announce, Router, shell } from 'backbone.vagus';
import { reactView, useQueryParam, useUnsavedChanges } from 'backbone.vagus/react';
import { expect } from 'chai';
import { Component, createElement as h, lazy, Suspense, useEffect, useState } from 'react';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { describeInWays, living, openKeeping, viewOf } from '../support/keeping.js';
import { log, shown } from '../support/pages.js';
import { deferred, next, nextTask, quiet } from '../support/waiting.js';

const ERROR = new Error('planned');
const OUTLET = '<div data-outlet></div>';

/** For each name, the function that makes its latest `Fragile` throw. */
const breakers = {};

function Fragile({ name, isDirty = false }) {
  const [error, setError] = useState();
  breakers[name] = setError;
  useUnsavedChanges(isDirty);
  if (error) throw error;
  return h('section', null, h('h1', null, name), h('div', { 'data-outlet': '' }));
}

const fragileView = (name, props) => reactView(h(Fragile, { name, ...props }));
const fragile = (name, members) => living(name, { show: () => fragileView(name), ...members });
const errorView = (name) => ({ error: (error) => viewOf(`<h1>${name}: ${error.message}</h1>`) });
const statusRoutes = { '*': living('ANY'), 404: living('MISSING') };

/** Resolves once React, which renders in tasks of its own, has done what `test` looks for. */
async function until(test) {
  while (!test()) await nextTask();
  await quiet();
}

/** Makes a page throw, and waits for React to take its content away. */
function crash(name, error = ERROR) {
  const heading = [...document.querySelectorAll('h1')].find((it) => it.textContent === name);
  breakers[name](error);
  return until(() => !heading.isConnected);
}

/** What has reached `router.error`. */
let reported;

function listenForErrors(app) {
  app.router.error = (error) => void reported.push(error);
  return app;
}

function expectOnlyPlannedErrors() {
  beforeEach(() => void (reported = []));
  // React 18 logs each error that it catches.
  afterEach(() => expect(takeErrors().filter((it) => it.message !== 'planned')).to.be.empty);
}

describeInModes('A React page that throws after its first render', (mode) => {
  expectOnlyPlannedErrors();
  const open = async (a, options) =>
    listenForErrors(
      await openKeeping(mode, { routes: { a, b: living('B') }, limits: false, ...options }),
    );
  const nested = (parent, child) => ({ route: parent, children: { '': child, y: living('Y') } });

  it("shows its route's error view, which a refresh tries again", async () => {
    const app = await open(fragile('A', errorView('Own')), { statusRoutes, plugins: [announce()] });
    const outcome = next(app.router, 'transition:end');
    await crash('A');
    expect(await outcome).to.include({ status: 'failed', error: ERROR });
    expect([app.inSight(), document.activeElement.localName]).to.eql(['Own: planned', 'h1']);
    expect([app.url, log, reported]).to.eql(['a', ['A exit'], []]);
    await app.router.refresh();
    expect(app.inSight()).to.equal('A');
  });

  it("shows its parent's error view, within the parent", async () => {
    const app = await open(nested(fragile('P', errorView('Parent')), fragile('X')));
    await crash('X');
    expect([app.inSight(), log]).to.eql(['P Parent: planned', ['X exit']]);
  });

  it("shows the route for its status, or else '*'", async () => {
    const app = await open(fragile('A'), { statusRoutes });
    await crash('A');
    expect([app.inSight(), shown.data.error, app.url]).to.eql(['ANY', ERROR, 'a']);
    await app.visit('a');
    await crash('A', Object.assign(new Error('planned'), { status: 404 }));
    expect(app.inSight()).to.equal('MISSING');
  });

  it("shows the shell's status route", async () => {
    const app = await open(living('A'), { statusRoutes, plugins: [shell()] });
    track(new Router({ routes: { m: fragile('M') } }));
    await app.visit('m');
    await crash('M');
    expect(app.inSight()).to.equal('ANY');
  });

  it('goes to router.error without any of these, and is built anew by the next visit', async () => {
    const app = await open(fragile('A', { update() {} }));
    await crash('A');
    expect(reported).to.eql([ERROR]);
    await app.visit('a?q=1');
    expect(app.inSight()).to.equal('A');
  });

  it('fails for a lazy component that cannot be loaded', async () => {
    const code = deferred();
    const show = () => reactView(h(Suspense, null, h(lazy(() => code))));
    const app = await open(living('A', { show }), { statusRoutes });
    code.reject(ERROR);
    await next(app.router, 'transition:end');
    expect(app.inSight()).to.equal('ANY');
  });

  it('fails for a new query that an effect cannot bear', async () => {
    function Page() {
      const [q] = useQueryParam('q');
      useEffect(() => {
        if (q) throw ERROR;
      });
    }
    const show = () => reactView(h(Page));
    const app = await open(living('A', { show, update() {} }), { statusRoutes });
    await app.visit('a?q=1');
    await until(() => app.inSight());
    app.expectState('a [a?q=1]', 'ANY');
  });

  it("is left to the app's own error boundary", async () => {
    class Boundary extends Component {
      static getDerivedStateFromError = () => ({ hasFailed: true });
      render = () => (this.state?.hasFailed ? h('h1', null, 'Caught') : this.props.children);
    }
    const show = () => reactView(h(Boundary, null, h(Fragile, { name: 'A' })));
    const app = await open(living('A', { show }), { statusRoutes });
    await crash('A');
    expect([app.inSight(), reported]).to.eql(['Caught', []]);
    // React 19 logs it with a format string.
    takeErrors();
  });

  for (const [bails, inSight, errors] of [
    [false, 'B', [ERROR]],
    [true, 'ANY', []],
  ]) {
    it(`waits for a navigation that is under way, and ${bails ? 'bails' : 'completes'}`, async () => {
      const app = await open(fragile('A'), { statusRoutes });
      const data = deferred();
      async function fetch() {
        await data;
        if (bails) this.bail();
      }
      app.router.route('slow', living('B', { fetch })).visit('slow');
      await crash('A');
      data.resolve();
      await until(() => app.inSight());
      expect([app.inSight(), app.url, reported]).to.eql([inSight, bails ? 'a' : 'slow', errors]);
    });
  }

  it('takes its child along', async () => {
    const app = await open(nested(fragile('P', errorView('Own')), living('X', errorView('Child'))));
    await crash('P');
    expect([app.inSight(), log]).to.eql(['Own: planned', ['X exit', 'P exit']]);
  });

  it('takes its child along while a sibling of that is loading', async () => {
    const data = deferred();
    const children = { '': living('X'), y: living('Y', { fetch: () => data }) };
    const app = await open({ route: fragile('P', errorView('Own')), children });
    app.router.visit('a/y');
    await crash('P');
    data.resolve();
    await quiet();
    expect([app.inSight(), app.url]).to.eql(['Own: planned', 'a/y']);
  });

  it('is not held by a guard, if its own draft was all there was to lose', async () => {
    const show = () => fragileView('A', { isDirty: true });
    const app = await open(living('A', { show, preventNavigation: true }), {
      statusRoutes,
      preventNavigation: true,
    });
    await crash('A');
    expect(app.inSight()).to.equal('ANY');
  });

  it("spares its parent's guarded draft", async () => {
    const parent = living('P', { preventNavigation: true }, `<input>${OUTLET}`);
    const app = await open(nested(parent, fragile('X')), { statusRoutes });
    app.find('input').value = 'draft';
    await crash('X');
    expect([app.inSight(), app.find('input').value]).to.eql(['P ANY', 'draft']);
  });

  it("spares its child's guarded draft, and is built anew once that is left", async () => {
    const child = living('X', { preventNavigation: true }, '<input>');
    const app = await open(nested(fragile('P'), child), { statusRoutes });
    app.find('input').value = 'draft';
    await crash('P');
    expect([app.inSight(), app.find('input').value, reported]).to.eql(['X', 'draft', [ERROR]]);
    expect((await app.router.visit('a/y')).status).to.equal('blocked');
    await app.router.visit('a/y', { force: true });
    expect(app.inSight()).to.equal('P Y');
  });

  it('passes the error of an error view upwards, and so comes to an end', async () => {
    const parent = living('P', { error: () => fragileView('OOPS') }, OUTLET);
    const app = await open(nested(parent, fragile('X')), { statusRoutes: { '*': fragile('ANY') } });
    const seen = [];
    for (const name of ['X', 'OOPS', 'OOPS', 'ANY']) {
      await crash(name);
      seen.push(app.inSight());
    }
    expect([seen, reported]).to.eql([['P OOPS', 'OOPS', 'ANY', ''], [ERROR]]);
  });

  it('leaves a modal of stack mode alone, and is built anew on Back', async () => {
    const app = await open(fragile('A'), { statusRoutes, stacks: true });
    await app.router.route('m', living('M', { outlet: 'modal' })).visit('m');
    await crash('A');
    expect([app.inSight(), reported]).to.eql(['M', [ERROR]]);
    await app.back();
    expect(app.inSight()).to.equal('A');
  });
});

describeInWays('A React page that throws after it was left', ({ open }) => {
  expectOnlyPlannedErrors();

  it('leaves the page on screen alone, and is built anew', async () => {
    const errors = [ERROR];
    function throwOnce() {
      if (errors.length) throw errors.pop();
    }
    function Page() {
      const [, redraw] = useState();
      breakers.A = redraw;
      // React 18 cleans up at the next render, and React 19.2 as soon as the page is hidden.
      useEffect(() => throwOnce);
      return h('h1', null, 'A');
    }
    const app = listenForErrors(
      await open({ show: () => reactView(h(Page)) }, '', { statusRoutes }),
    );
    const first = app.a;
    await app.visit('b');
    breakers.A(1);
    await until(() => reported.length);
    expect([app.inSight(), app.url, reported]).to.eql(['B', 'b', [ERROR]]);
    await app.back();
    expect([app.inSight(), app.a === first]).to.eql(['A', false]);
  });

  it('fails its route if it throws once it is back', async () => {
    const app = await open({ show: () => fragileView('A') }, '', { statusRoutes });
    await app.visit('b');
    await app.back();
    await crash('A');
    expect([app.inSight(), app.url]).to.eql(['ANY', 'a']);
  });
});
