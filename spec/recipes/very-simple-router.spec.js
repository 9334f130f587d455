import { expect } from 'chai';
import { describeInModes } from '../support/app.js';
import { log, page, pages, shown } from '../support/pages.js';

describeInModes('Coming from @very-simple/router', ({ open }) => {
  const routes = { ...pages('a', 'b'), '*': page('ANY') };

  it('pushes and replaces, with hooks that know to, from and why', async () => {
    const moves = [];
    const before = ({ uriFragment, transition: { from, cause } }) =>
      moves.push(`${cause}: ${from?.uriFragment} → ${uriFragment}`);
    const { router } = await open({ routes, filters: [{ before }] });
    await router.visit('b');
    await router.visit('x/y', { replace: true });
    expect([shown.page, router.location.pattern]).to.deep.equal(['ANY', '*']);
    await router.back();
    expect(moves).to.deep.equal([
      'initial: undefined → a',
      'push: a → b',
      'replace: b → x/y',
      'pop: x/y → a',
    ]);
  });

  it('skips the first load, and still knows the current route', async () => {
    const { router } = await open({ routes }, 'a', { silent: true });
    expect([log, router.location.pattern]).to.deep.equal([[], 'a']);
  });
});
