import { Route, Router } from 'backbone.vagus';
import { expect } from 'chai';
import { describeInModes, track } from '../support/app.js';
import { log, page, takeLog } from '../support/pages.js';

describeInModes('Coming from inrouter', ({ open }) => {
  it('matches alone, with optional, remainder and glob patterns', () => {
    const routes = { 'user/:id?': Route, 'docs/*rest': Route, '**/*.css': Route };
    const matcher = track(new Router({ routes }));
    const params = ['user', 'docs/a/b', 'x/y.css'].map(
      (fragment) => matcher.match(fragment).params,
    );
    expect(params).to.deep.equal([{ id: null }, { rest: 'a/b' }, { 0: 'x', 1: 'y' }]);
  });

  it('goes in and out by name and by code, over several collections', async () => {
    const admin = track(
      new Router({ routes: { 'admin/:tab': { name: 'admin', route: page('ADMIN') } } }),
    );
    const { router } = await open({
      routes: { a: page('A') },
      statusRoutes: { 500: page('OOPS') },
    });
    takeLog();
    await admin.visit({ name: 'admin', params: { tab: 'users' } });
    await router.dispatch(500);
    expect(log.join(', ')).to.equal(
      'ADMIN fetch, A exit, ADMIN show, OOPS fetch, ADMIN exit, OOPS show',
    );
  });
});
