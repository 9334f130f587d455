// Tables that load late, and routes that are replaced.
import { Route, Router, shell } from 'backbone.vagus';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeInModes, track } from '../support/app.js';
import { takeErrors } from '../support/guard-rails.js';
import { log, loggingFilter, page, pages, shown, takeLog } from '../support/pages.js';
import { deferred, quiet } from '../support/waiting.js';

describeInModes('A lazy table', (mode) => {
  const table = () => ({
    '': page('INDEX'),
    'users/:id': { name: 'user', route: page('USER', { preload: true }) },
    deep: { children: async () => pages('er') },
  });
  function open(children, at, options) {
    const routes = {
      ...pages('a', 'admin/users/first'),
      admin: { route: page('ADMIN'), children },
      ...pages('admin/users/7', 'admin/later'),
    };
    return mode.open({ routes, statusRoutes: { 404: page('404') }, ...options }, at);
  }

  it('loads once, when a URL first falls under its parent', async () => {
    const children = sinon.spy(async () => ({ default: table() }));
    const app = await open(children, 'a', { filters: [loggingFilter('F')] });
    await app.visit('admin/users/first', 'administration');
    expect(children.callCount).to.equal(0);
    takeLog();
    const { status, routeData } = await app.router.visit('admin/users/3');
    expect([status, routeData.transition.cause, routeData.params]).to.eql([
      'completed',
      'push',
      { id: '3' },
    ]);
    expect(log.join(', ')).to.equal(
      'F before, ADMIN fetch, USER fetch, 404 exit, ADMIN show, USER show, F after',
    );
    await app.visit('admin');
    expect([shown.page, children.callCount]).to.deep.equal(['INDEX', 1]);
  });

  for (const [path, expected] of Object.entries({
    admin: 'INDEX',
    'admin/users/7': 'USER',
    'admin/later': 'ADMIN/LATER',
    'admin/nothing': '404',
    'admin/deep/er': 'ER',
  })) {
    it(`counts as if it had always been there, on a load of ${path}`, async () => {
      const app = await open(async () => table(), path);
      app.expectState(`[${path}]`, expected);
      expect([shown.data.transition.cause, app.router.match('admin/users/first').params]).to.eql([
        'initial',
        {},
      ]);
    });
  }

  it('is tried again after a failure, and if it is no table', async () => {
    const answers = [
      () => Promise.reject('offline'),
      async () => Route,
      async () => ({ x: {} }),
      async () => table(),
    ];
    const app = await open(() => answers.shift()());
    for (let tries = 0; tries < 3; tries++) {
      expect((await app.router.visit('admin')).status).to.equal('failed');
    }
    expect(
      takeErrors()
        .map((it) => it.message ?? it)
        .join(),
    ).to.match(/^offline,.*a map of routes.*needs one of/);
    await app.visit('admin');
    app.expectState('a [admin]', 'INDEX');
  });

  it('does not show its page once it is overtaken', async () => {
    const loading = deferred();
    const app = await open(() => loading);
    const visit = app.router.visit('admin');
    await app.visit('admin/users/first');
    loading.resolve(table());
    await quiet();
    expect((await visit).status).to.equal('cancelled');
    app.expectState('a [admin/users/first]', 'ADMIN/USERS/FIRST');
  });

  it('has its names once it is preloaded, and says so before, also under a shell', async () => {
    const app = await open(async () => table());
    const root = track(new Router({ plugins: [shell()] }));
    const target = { name: 'user', params: { id: 3 } };
    expect(() => root.url(target)).to.throw(/No route is named "user".*has not loaded/);
    await root.preload('admin/users/3');
    expect([app.router.url(target), log.at(-1)]).to.deep.equal(['admin/users/3', 'USER fetch']);
  });
});

describeInModes('A route with the pattern and the name of another', (mode) => {
  const named = (name, label, more) => ({ name, route: page(label), ...more });

  it('takes its place in the order, and is shown by reload()', async () => {
    const app = await mode.open(
      { routes: { ...pages('p/new'), 'p/:id': named('post', 'OLD'), ...pages('*all') } },
      'p/7',
    );
    app.router.addRoutes({ 'p/:id': named('post', 'NEW') });
    await app.router.reload();
    expect([shown.page, app.router.match('p/new').pattern]).to.deep.equal(['NEW', 'p/new']);
    await app.visit('p/new');
    expect(shown.page).to.equal('P/NEW');
    app.router.removeRoute('post');
    expect(app.router.match('p/7').pattern).to.equal('*all');
  });

  it('keeps the parent of a child, and replaces the children of a parent', async () => {
    const parent = (label, children) => ({ u: named('u', label, { children }) });
    const app = await mode.open(
      { routes: parent('U', { x: named('x', 'X'), y: page('Y') }) },
      'u/x',
    );
    await app.router.route('u/x', 'x', page('X2')).reload();
    expect(log.slice(-2)).to.deep.equal(['U show', 'X2 show']);
    await app.router.addRoutes(parent('U2', { x: named('x', 'X3') })).reload();
    expect([log.slice(-2), app.router.match('u/y')]).to.deep.equal([['U2 show', 'X3 show'], null]);
  });

  it('replaces nothing if another of the definitions is bad', async () => {
    const app = await mode.open({ routes: { a: named('a', 'A'), b: named('b', 'B') } });
    expect(() => app.router.addRoutes({ a: named('a', 'A2'), c: named('b', 'C') })).to.throw(
      'both named "b"',
    );
    await app.router.reload();
    expect(shown.page).to.equal('A');
  });
});
