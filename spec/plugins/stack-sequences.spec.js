import { announce, outlets, Route, Router, scroll } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { afterSpec, closeApps, fixture, track } from '../support/app.js';
import { seeded } from '../support/seeded.js';
import { deferred, nextTask } from '../support/waiting.js';

const FRAGMENTS = [
  'a',
  'b',
  'a?x',
  'modal',
  'n/1/x',
  'n/1/y',
  'n/2/x',
  'n/1',
  'slow',
  'slow-show',
  'slow-exit',
  'moved',
  'bail',
];

const step = fc.tuple(
  fc.oneof(
    fc.constantFrom(...FRAGMENTS),
    fc.constantFrom(-1, -1, -2, 1),
    fc.constantFrom('release', 'reload'),
  ),
  fc.record({ replace: fc.constantFrom(false, false, true), waits: fc.boolean() }),
);

function openApp() {
  const root = fixture('<main></main><aside></aside>');
  const [gates, routes] = [[], []];
  const later = () => gates[gates.push(deferred()) - 1];
  const Page = Route.extend({
    exits: 0,
    show() {
      routes.push(this);
      this.el = Object.assign(document.createElement('section'), { innerHTML: '<p data-outlet>' });
      return this.afterShow?.().then(() => this.el) ?? this.el;
    },
    exit() {
      this.exits++;
      return this.afterExit?.();
    },
  });
  const router = new Router({
    routes: {
      'n/:id': { route: Page, children: { x: Page, y: Page } },
      modal: Page.extend({ outlet: 'modal' }),
      slow: Page.extend({ fetch: later }),
      'slow-show': Page.extend({ afterShow: later }),
      'slow-exit': Page.extend({ afterExit: later }),
      moved: { redirect: 'b' },
      bail: Page.extend({ fetch: Route.prototype.bail }),
      ':other': Page,
    },
    plugins: [
      scroll(),
      outlets({ main: root.firstChild, modal: root.lastChild }, { mode: 'stack' }),
      announce(),
    ],
  });
  afterSpec(startMemoryHistory({ url: '/a' }).stop);
  async function settle() {
    do {
      gates.shift()?.resolve();
      await nextTask();
    } while (gates.length);
  }
  return { root, gates, routes, settle, router: track(router) };
}

describe('Random sequences in stack mode', () => {
  it('leave only the page of the URL in reach, and exit every screen once', async function () {
    this.timeout(0);
    const property = fc.asyncProperty(
      fc.array(step, { maxLength: 14, size: 'max' }),
      async (steps) => {
        const { root, gates, routes, settle, router } = openApp();
        let lastShown;
        router.on('navigate', ({ uriFragment }) => (lastShown = uriFragment));
        await settle();
        for (const [action, { replace, waits }] of steps) {
          if (action === 'release') gates.shift()?.resolve();
          else if (action === 'reload') router.reload();
          else if (typeof action === 'number') router.go(action);
          else router.visit(action, { replace });
          await (waits && nextTask());
        }
        await settle();

        const current = [];
        for (let route = router.currentRoute; route; route = route.parent) current.unshift(route);
        const inReach = routes.filter(
          ({ el }) => el.isConnected && !el.closest('[hidden], [inert]'),
        );
        expect(inReach.map((it) => routes.indexOf(it))).to.deep.equal(
          current.map((it) => routes.indexOf(it)),
        );
        expect(router.location.uriFragment).to.equal(lastShown);

        router.destroy();
        await settle();
        expect([
          routes.filter(({ exits }) => exits !== 1).length,
          root.querySelectorAll('section').length,
        ]).to.deep.equal([0, 0]);
      },
    );
    await fc.assert(property.afterEach(closeApps), seeded(300));
  });
});
