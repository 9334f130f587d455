import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';
import { afterSpec, track } from '../support/app.js';
import { pages, shown } from '../support/pages.js';
import { nextTask } from '../support/waiting.js';

for (const [pushState, prefix] of [
  [true, '/app/'],
  [false, '/app/#'],
]) {
  describe(`Memory history, with pushState: ${pushState}`, () => {
    function open() {
      const router = track(new Router({ routes: pages('a', 'b', 'c') }));
      const memory = startMemoryHistory({ url: `${prefix}a`, root: '/app/', pushState });
      afterSpec(memory.stop);
      return { router, memory };
    }

    it('has a stack of its own, with guards, and leaves the real one alone', async () => {
      const { href } = location;
      const { router, memory } = open();
      await router.visit('b?x=1');
      await router.visit('c', { replace: true });
      shown.route.preventNavigation = true;
      expect((await router.back()).status).to.equal('blocked');
      expect((await router.forward()).status).to.equal('unchanged');
      expect([memory.entries, memory.index]).to.deep.equal([[`${prefix}a`, `${prefix}c`], 1]);
      expect(location.href).to.equal(href);
    });

    it('has Back and Forward buttons', async () => {
      const { router } = open();
      await router.visit('b');
      Backbone.history.history.back();
      await nextTask();
      expect(shown.page).to.equal('A');
      Backbone.history.history.forward();
      await nextTask();
      expect(shown.page).to.equal('B');
    });

    it('keeps its position when another site has made the history longer', async () => {
      const { router, memory } = open();
      await router.visit('b');
      Backbone.history.history.stack.push({ address: new URL('http://localhost/elsewhere') });
      await router.visit('c');
      shown.route.preventNavigation = true;
      await router.go(-2);
      expect([memory.index, memory.entries.at(-1)]).to.deep.equal([2, `${prefix}c`]);
    });

    it('runs one at a time, and gives the real location back', () => {
      const { memory } = open();
      expect(() => startMemoryHistory()).to.throw('started already');
      memory.stop();
      expect(Backbone.history.location).to.equal(location);
      const again = startMemoryHistory();
      afterSpec(again.stop);
      expect(again.entries).to.deep.equal(['/']);
    });
  });
}
