// More ways in which a page or a query that a filter refuses could be seen.
import { outlets, Route } from 'backbone.vagus';
import { reactView, useQueryParam, useUnsavedChanges } from 'backbone.vagus/react';
import { expect } from 'chai';
import { createElement } from 'react';
import { describeInModes, fixture, pushStateMode } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog } from '../support/pages.js';
import { deferred, nextTask, quiet } from '../support/waiting.js';

const thaw = () => dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));

describeInModes('A React view', (mode) => {
  function open(Component, before) {
    const Page = Route.extend({ show: () => reactView(createElement(Component)), update() {} });
    const plugins = [outlets({ main: fixture('') })];
    return mode.open({
      routes: { a: Page },
      statusRoutes: { 403: page('403') },
      filters: [{ before }],
      plugins,
    });
  }

  const REFUSALS = {
    redirects: ({ transition }) => transition.redirect('a?tab=public'),
    throws: () => Promise.reject('planned'),
  };
  for (const [title, refuse] of Object.entries(REFUSALS)) {
    it(`never draws a query from which a slow filter ${title}`, async () => {
      const check = deferred();
      const drawn = new Set();
      const Tabs = () => void drawn.add(useQueryParam('tab')[0]);
      const app = await open(
        Tabs,
        (data) => data.query.tab === 'admin' && check.then(() => refuse(data)),
      );
      const visit = app.router.visit('a?tab=admin');
      await quiet();
      await nextTask();
      check.resolve();
      await visit;
      app.router.setState({ x: 1 });
      await quiet();
      await app.visit('a?tab=last');
      while (!drawn.has('last')) await nextTask();
      takeErrors();
      expect([...drawn]).not.to.include('admin');
    });
  }

  for (const isUnsaved of [false, true]) {
    it(`${isUnsaved ? 'with' : 'without'} unsaved changes ${isUnsaved ? 'stays' : 'gives way'} when a refresh is refused`, async () => {
      const Form = () => useUnsavedChanges(isUnsaved);
      const app = await open(
        Form,
        ({ transition }) => transition.cause === 'reload' && Promise.reject({ status: 403 }),
      );
      await app.router.refresh();
      expect([shown.page, takeErrors().length]).to.eql(isUnsaved ? [undefined, 1] : ['403', 0]);
    });
  }
});

describeInModes('A page that returns from the back/forward cache', (mode) => {
  it('meets its before filters, and is left as it is if they agree', async () => {
    await mode.open({ routes: pages('a'), filters: [loggingFilter('F')] });
    takeLog();
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: false }));
    thaw();
    await quiet();
    expect(log).to.deep.equal(['F before']);
  });

  it('gives way to the login page', async () => {
    let isSignedIn = true;
    const before = ({ uriFragment, transition }) =>
      isSignedIn || uriFragment === 'login' || transition.redirect('login');
    const app = await mode.open(
      { routes: pages('admin', 'login'), filters: [{ before }] },
      'admin',
    );
    isSignedIn = false;
    thaw();
    await quiet();
    app.expectState('[login]', 'LOGIN');
  });

  it('ends what was pending, and loads the page of its address', async () => {
    const answers = [deferred(), undefined];
    const app = await mode.open({
      routes: { ...pages('a'), b: page('B', { fetch: () => answers.shift() }) },
    });
    const visit = app.router.visit('b');
    await quiet();
    thaw();
    await quiet();
    expect((await visit).status).to.equal('cancelled');
    app.expectState('a [b]', 'B');
  });
});

describeInModes('transition.leave()', (mode) => {
  for (const url of [
    'javascript:void 0',
    ' JaVa\tScript:void 0',
    'data:text/html,x',
    'http://',
    undefined,
    { name: 'login' },
  ]) {
    it(`fails the navigation for ${url}`, async () => {
      const b = page('B', { fetch: ({ transition }) => transition.leave(url) });
      const app = await mode.open({ routes: { ...pages('a'), b } });
      expect((await app.router.visit('b')).status).to.equal('failed');
      expect(takeErrors()[0].message).to.contain('leave() needs an http or https URL');
      app.expectState('a [b]', 'A');
    });
  }
});

describe('A hash on the root, in pushState mode,', () => {
  const open = (at) =>
    pushStateMode.open({ routes: pages('', 'a'), statusRoutes: { 404: page('404') } }, at);

  it('stays as it is if it matches no route', async () => {
    const app = await open('#access_token=abc&state=x');
    app.expectState('[#access_token=abc&state=x]', '');
  });

  it('is still turned into the path of a route', async () => {
    (await open('#a')).expectState('[a]', 'A');
  });
});
