// Runs in the browser: an app with views and plugins, for the heap to be measured around.
import Backbone from 'backbone';
import { View } from 'backbone.marionette';
import { announce, keep, links, outlets, progress, Route, Router, scroll } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';

const store = new Backbone.Model();
const samples = [];
const suspendedLeaves = new Set();
let made = 0;
let mostKept = 0;

/** Keeps a weak reference to one in 101, as one for each would fill the heap. */
function sample(object) {
  if (made++ % 101 === 0) samples.push(new WeakRef(object));
  return object;
}

const Page = Route.extend({
  title: 'Page',
  keep: true,
  initialize() {
    sample(this).listenTo(store, 'change', () => {});
    this.on('suspend', () => this.parent && suspendedLeaves.add(this));
    this.on('resume', this.exit);
  },
  exit() {
    suspendedLeaves.delete(this);
  },
  async fetch(data) {
    data.transition.signal.addEventListener('abort', () => {});
    data.rows = Array(100).fill(data.uriFragment);
  },
  show: () =>
    sample(
      new View({
        model: store,
        modelEvents: { change: 'render' },
        template: () => '<h1>Page</h1><a href="/p/1">Link</a><div data-outlet></div>',
      }),
    ),
});

const router = new Router({
  routes: {
    '': Page,
    'p/:id': { route: Page, children: { ':tab': Page } },
    slow: Page.extend({ fetch: () => new Promise(() => {}) }),
  },
  plugins: [links(), outlets({ main: 'main' }), scroll(), announce(), progress(), keep()],
});
startMemoryHistory();

const outcomes = {};
router.on('transition:end', ({ status }) => (outcomes[status] = (outcomes[status] ?? 0) + 1));

/** Rounds of three navigations: one that is cancelled, one that overtakes it, and Back. A poll follows. */
window.navigate = async (count) => {
  for (let round = 0; round < count / 3; round++) {
    router.visit('slow');
    await Promise.resolve();
    await router.visit(`p/${round}/tab`);
    await router.back();
    await router.refresh({ background: true });
    mostKept = Math.max(mostKept, suspendedLeaves.size);
    if (round % 100 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  return outcomes;
};

window.countAlive = () => ({
  mostKept,
  sampled: samples.length,
  alive: samples.filter((it) => it.deref()).length,
});
