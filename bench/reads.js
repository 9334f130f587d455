// Runs in the browser: what requests() costs a navigation, and an app with reads for the heap to be measured around.
import Backbone from 'backbone';
import { requests, Route, Router } from 'backbone.vagus';
import { startMemoryHistory } from 'backbone.vagus/testing';
import $ from 'jquery';
import { median } from './timing.js';

/** In navigations. */
const TURN_LENGTH = 5;

const doNothing = () => {};
const nextTask = () => new Promise((resolve) => scheduler.postTask(resolve));
let router;

/** An app that has no reads, on real history. */
window.startWithoutReads = (hasPlugin) => {
  const routes = {
    'route/:id': Route.extend({ fetch: doNothing, show: doNothing }),
    'handler/:id': doNothing,
  };
  router = new Router({ routes, plugins: hasPlugin ? [requests()] : [] });
  Backbone.history.start({ pushState: true, silent: true });
};

/** Gives the microseconds for one navigation. */
window.timeTurn = async (kind) => {
  const begin = performance.now();
  for (let count = 0; count < TURN_LENGTH; count++) {
    const { status } = await router.visit(`${kind}/${count}`, { replace: true });
    if (status !== 'completed') throw new Error(`A navigation was ${status}.`);
  }
  // The plugin's last microtasks count too.
  for (let round = 0; round < 60; round++) await null;
  return ((performance.now() - begin) * 1000) / TURN_LENGTH;
};

/**
 * The apps in this page's two frames take turns. The machine's speed changes by more than the plugin
 * costs, so each turn is compared only with the one next to it. Gives the median of those ratios.
 */
window.compareFrames = async (kind) => {
  const ratios = [];
  for (let round = 0; round < 100; round++) {
    for (let pair = 0; pair < 5; pair++) {
      const times = [];
      for (const at of round % 2 ? [0, 1] : [1, 0]) times[at] = await frames[at].timeTurn(kind);
      ratios.push(times[1] / times[0]);
    }
    // The browser's own process has to catch up with the writes.
    await new Promise((resolve) => setTimeout(resolve, 80));
  }
  return median(ratios);
};

/** Real jqXHRs with no network, which would take most of the time. Those for `slow` are never answered. */
$.ajaxTransport('json', ({ url }) => ({
  send: (_headers, complete) =>
    url === 'slow' ||
    queueMicrotask(() => complete(200, 'OK', { json: { rows: Array(100).fill(url) } })),
  abort: doNothing,
}));

const outcomes = {};

function startApp() {
  let kept;
  const fetch = (url) => new Backbone.Model().fetch({ url, success: doNothing });
  const Layout = Route.extend({
    fetch: () => void fetch('part').always(doNothing),
    update: doNothing,
  });
  const Tab = Route.extend({
    fetch: () => void $.when((kept ??= fetch('kept')), fetch('slow')).done(doNothing),
  });
  const children = { 'tab/:id': Tab, slow: () => fetch('slow'), quick: () => void fetch('quick') };
  router = new Router({ routes: { app: { route: Layout, children } }, plugins: [requests()] });
  router.on('transition:end', ({ status }) => (outcomes[status] = (outcomes[status] ?? 0) + 1));
  startMemoryHistory({ silent: true });
}

/** Rounds of four beneath one parent: a tab with a slow part, a handler that is overtaken, one that is not, and a poll. */
window.navigate = async (count) => {
  if (!router) startApp();
  for (let round = 0; round < count / 4; round++) {
    await router.visit(`app/tab/${round}`, { replace: true });
    router.visit('app/slow', { replace: true });
    await nextTask();
    await router.visit('app/quick', { replace: true });
    await router.refresh({ background: true });
  }
  return outcomes;
};

window.countAlive = () => ({ openReads: $.active });
