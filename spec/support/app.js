import Backbone from 'backbone';
import { Router } from 'backbone.vagus';
import { expect } from 'chai';
import { resetPages, shown } from './pages.js';
import { rowsToPlay } from './thorough.js';
import { forgetTravel, navigation, quiet } from './waiting.js';

const cleanUps = [];

/** Has `cleanUp` called when the spec is over. */
export const afterSpec = (cleanUp) => cleanUps.unshift(cleanUp);

/** Has a router destroyed when the spec is over. */
export function track(router) {
  afterSpec(() => Router.prototype.destroy.call(router));
  return router;
}

export async function closeApps() {
  await quiet();
  Backbone.history.stop();
  for (const cleanUp of cleanUps.splice(0)) cleanUp();
  forgetTravel();
  Backbone.history = new Backbone.History();
}

/** Puts HTML in the document for the length of the spec. */
export function fixture(html) {
  const element = document.createElement('div');
  element.innerHTML = html;
  document.body.append(element);
  afterSpec(() => element.remove());
  return element;
}

/** Whether closing the tab would bring the browser's prompt. */
export function promptsOnUnload() {
  // Karma has its own handler, to catch reloads.
  const { onbeforeunload } = window;
  window.onbeforeunload = null;
  const prompts = !dispatchEvent(new Event('beforeunload', { cancelable: true }));
  window.onbeforeunload = onbeforeunload;
  return prompts;
}

const address = () => location.href.slice(location.origin.length);

/** An app on the browser's real history, which starts on a new entry that has no state. */
class App {
  #firstKey;

  constructor(mode, at) {
    this.mode = mode;
    history.pushState(null, '', mode.address(at));
    this.#firstKey = navigation?.currentEntry.key;
  }

  async start(options) {
    const { pushState, root } = this.mode;
    this.matched = Backbone.history.start({ pushState, root, ...options });
    await quiet();
    return this;
  }

  /** The fragment in the address bar. */
  get url() {
    return this.mode.fragment(address());
  }

  async visit(...fragments) {
    for (const fragment of fragments) await this.router.visit(fragment);
  }

  /** The browser's own buttons. */
  async go(steps) {
    history.go(steps);
    await quiet();
  }

  back() {
    return this.go(-1);
  }

  forward() {
    return this.go(1);
  }

  /** Starts over on the same entry, as after a reload of the document. */
  async restart(options) {
    Backbone.history.stop();
    this.router.destroy();
    Backbone.history = new Backbone.History();
    resetPages();
    this.router = track(new Router(options));
    await this.start();
  }

  /** The fragments of this app's entries, and our position. Missing without the Navigation API. */
  get stack() {
    if (!this.#firstKey) return undefined;
    const all = navigation.entries();
    const first = all.findIndex(({ key }) => key === this.#firstKey);
    return {
      entries: all
        .slice(first)
        .map(({ url }) => this.mode.fragment(url.slice(location.origin.length))),
      index: navigation.currentEntry.index - first,
    };
  }

  /** `expectState('a [b] c', 'B')`: three entries, the browser on the second, and page B on screen. */
  expectState(stack, page) {
    const words = stack.split(' ');
    const index = words.findIndex((word) => word.startsWith('['));
    const entries = words.map((word) => word.replace(/^\[|\]$/g, ''));
    expect(this.url, 'the address').to.equal(entries[index]);
    if (this.stack) expect(this.stack).to.deep.equal({ entries, index });
    expect(shown.page, 'the page').to.equal(page);
  }
}

function createMode(pushState, root) {
  const prefix = pushState ? root : `${root}#`;
  const mode = {
    name: `${pushState ? 'pushState' : 'hash'} mode${root === '/' ? '' : ` under ${root}`}`,
    pushState,
    root,
    address: (fragment) => prefix + fragment,
    fragment: (path) => path.slice(prefix.length),
    /** An app with no router yet, and history not started. */
    prepare: (at = 'a') => new App(mode, at),
    /** Makes a router, unless it is given one, and starts history at a fragment. */
    open(router, at, startOptions) {
      const app = mode.prepare(at);
      app.router = track(router instanceof Backbone.Router ? router : new Router(router));
      return app.start(startOptions);
    },
  };
  return mode;
}

export const hashMode = createMode(false, '/');
export const pushStateMode = createMode(true, '/');
export const rootedPushStateMode = createMode(true, '/app/');

/** Has the router do without the Navigation API, for the length of the spec. */
export function hideNavigationApi() {
  globalThis.navigation = undefined;
  afterSpec(() => (globalThis.navigation = navigation));
}

/** In an order in which every other row still has both kinds of address. */
const describeIn = (modes) => (title, define) => {
  const rows = [
    ...modes.map((mode) => ({ mode })),
    ...(navigation ? [pushStateMode, hashMode] : []).map((mode) => ({ mode, hidesApi: true })),
  ];
  for (const { mode, hidesApi } of rowsToPlay(rows)) {
    describe(`${title}, in ${mode.name}${hidesApi ? ' without the Navigation API' : ''}`, () => {
      if (hidesApi) beforeEach(hideNavigationApi);
      define(mode);
    });
  }
};

export const describeInModes = describeIn([hashMode, pushStateMode]);

export const describeInModesAndRoots = describeIn([
  hashMode,
  pushStateMode,
  rootedPushStateMode,
  createMode(false, '/app/'),
]);
