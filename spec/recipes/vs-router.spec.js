import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { log, page, shown } from '../support/pages.js';

describeInModes('Coming from vs-router', ({ open }) => {
  it('has names, travel, an event, late routes, not-found, rich patterns and destroy', async () => {
    const app = await open({ routes: { a: page('A') }, statusRoutes: { 404: page('MISSING') } });
    const { router } = app;
    const ends = [];
    router.on('transition:end', ({ status }) => ends.push(status));
    router.addRoutes({
      'posts?page=:page&id*=:ids#:section': { name: 'posts', route: page('POSTS') },
    });

    const params = { page: '2', ids: ['4', '5'], section: 'top' };
    await app.visit({ name: 'posts', params }, 'posts');
    app.expectState('a posts?page=2&id=4&id=5#top [posts]', 'MISSING');
    await router.go(-2);
    await router.forward();
    expect(shown.data.params).to.deep.equal(params);
    await router.back();
    expect(ends).to.deep.equal(['completed', 'notfound', 'completed', 'completed', 'completed']);

    router.destroy();
    await app.forward();
    expect(log.at(-1)).to.equal('A exit');
  });
});
