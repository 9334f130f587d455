import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { log, page, shown, takeLog } from '../support/pages.js';
import { next } from '../support/waiting.js';

describeInModes('Coming from uav-router', ({ open }) => {
  const openStore = () =>
    open({ routes: { '': page('APP') }, queryOnly: true }, 'user=7&tab=posts');

  it('sets, merges and removes keys, by push or replace, from a string or an object', async () => {
    const app = await openStore();
    expect(shown.data.query).to.deep.equal({ user: '7', tab: 'posts' });
    await app.router.setQuery({ tab: 'a/b?' });
    await app.router.setQuery({ user: undefined }, { replace: true });
    expect(app.router.location.query).to.deep.equal({ tab: 'a/b?' });
    await app.router.setQuery('page=2', { merge: false });
    app.expectState('user=7&tab=posts tab=a%2Fb%3F [page=2]', 'APP');
  });

  it('writes without a render, and renders again on request', async () => {
    const { router } = await openStore();
    takeLog();
    await router.setQuery({ user: 8 }, { trigger: false });
    expect(log).to.be.empty;
    await router.reload();
    expect(shown.data.query.user).to.equal('8');
  });

  it('has a guard with a retry', async () => {
    const { router } = await openStore();
    router.preventNavigation = (to) => to.query.user !== '7';
    const blocked = next(router, 'blocked');
    expect((await router.setQuery({ user: 8 })).status).to.equal('blocked');
    await (await blocked).retry();
    expect(shown.data.query.user).to.equal('8');
  });
});
