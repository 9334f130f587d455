// `transition.leave()` on memory history, where the address of the other document can be read.
import { Route, Router } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';

const SSO = 'https://login.invalid/sso';

for (const pushState of [true, false]) {
  describe(`transition.leave(), in ${pushState ? 'pushState' : 'hash'} mode,`, () => {
    let router, memory, leave;
    const at = (fragment) => (pushState ? '/' : '/#') + fragment;

    beforeEach(async () => {
      const before = ({ transition }) => transition.leave(SSO);
      const routes = {
        a: Route,
        b: Route,
        admin: Route.extend({ preload: true, filters: [{ before }], fetch: () => expect.fail() }),
        slow: Route.extend({
          fetch: ({ transition }) => new Promise(() => ({ leave } = transition)),
        }),
      };
      router = new Router({ routes });
      memory = startMemoryHistory({ pushState, url: at('a') });
      await new Promise(setImmediate);
    });
    afterEach(() => {
      memory.stop();
      router.destroy();
    });

    it('takes the place of the entry that was pushed', async () => {
      expect((await router.visit('admin')).status).to.equal('redirected');
      await new Promise(setImmediate);
      expect([memory.entries, memory.index]).to.deep.equal([[at('a'), SSO], 1]);
    });

    it('goes nowhere from a preload', async () => {
      await router.preload('admin');
      expect(memory.entries).to.deep.equal([at('a')]);
    });

    it('goes nowhere from a navigation that was cancelled', async () => {
      router.visit('slow');
      await new Promise(setImmediate);
      await router.visit('b');
      leave(SSO);
      expect(memory.entries).to.deep.equal([at('a'), at('b')]);
    });
  });
}
