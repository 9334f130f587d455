import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { page, pages, shown } from '../support/pages.js';

describeInModes('Coming from basic-router', ({ open }) => {
  it('constrains, adds, deletes and flushes routes, and keeps the default', async () => {
    const { router } = await open({
      routes: pages('a', 'b'),
      statusRoutes: { 404: page('DEFAULT') },
    });
    const pageAt = (fragment) => router.visit(fragment).then(() => shown.page);

    router.addRoutes({ 'user/:id': { route: page('USER'), constraints: { id: /\d+/ } } });
    expect([await pageAt('user/me'), await pageAt('user/1')]).to.deep.equal(['DEFAULT', 'USER']);
    router.removeRoute('user/:id');
    expect([await pageAt('user/2'), await pageAt('b')]).to.deep.equal(['DEFAULT', 'B']);
    router.clearRoutes();
    expect(await pageAt('a')).to.equal('DEFAULT');
  });
});
