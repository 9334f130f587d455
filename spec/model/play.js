import Backbone from 'backbone';
import { config, expect } from 'chai';
import { PageActions } from './page-actions.js';
import { World } from './world.js';

/** Entries to start with, so that there is somewhere to go back to. */
const START = ['start1', 'start2', 'start3', 'start4'];

const withoutAnchor = (fragment) => fragment.split('#')[0];

/**
 * Plays a sequence, and checks the router's promises whenever things are quiet. A `browser` has
 * `start(fragment)`, `stop()`, `still()`, `stack` and `pushState`. A real one also has
 * `click(fragment)`, `moveFrame()` and `isTravelling()`, and may have `isExact` and `dislikesRaces`.
 * Either may have the options of a `World`. One that refuses writes has `relent()`.
 */
export async function play(sequence, browser) {
  const player = new Player(browser);
  // Chai's watch for misspelt assertions would take much of a long run's time.
  config.useProxy = false;
  try {
    await player.start();
    for (const [action, pause] of sequence) {
      await (action.type in player ? player : player.pages)[action.type](action);
      if (pause === 'ticks') await Promise.resolve().then().then();
      if (pause === 'still' || browser.dislikesRaces) await browser.still();
      player.world.login.look();
    }
    await player.settle();
    browser.relent?.();
    await player.pages.recover({ fragment: 'r/1/waits' });
    await player.checkPosition();
  } finally {
    config.useProxy = true;
    await browser.stop();
    player.world.destroy();
  }
  const exits = new Set(player.world.routes.map((route) => route.exits));
  expect([...exits], 'exits of each route in the end').to.deep.equal([1]);
}

class Player {
  #browser;
  #unsettled = new Set();
  /** The stack when things were last quiet. */
  #before;
  /** How far back the actions since then can have gone, and whether any can have written. */
  #lowest;
  #hasWritten = false;
  /** Without the Navigation API, entries that no event tells of can only be estimated. */
  #isEstimating = false;
  /** A frame's move drops the entries ahead, but the browser tells us only some time later. */
  #hasFrameMoved = false;

  constructor(browser) {
    this.#browser = browser;
    this.world = new World(browser);
    this.pages = new PageActions(this, browser);
  }

  async start() {
    await this.#browser.start(START[0]);
    for (const fragment of START.slice(1)) await this.world.router.visit(fragment);
    await this.settle();
  }

  navigate({ fragment }) {
    this.#hasWritten = true;
    Backbone.history.navigate(fragment, { trigger: true });
  }

  visit({ fragment, replace }) {
    this.#hasWritten = true;
    this.lastVisit = this.watch(this.world.router.visit(fragment, { replace }));
  }

  editHash({ fragment }) {
    this.#noteHashEntry();
    Backbone.history.location.hash = this.#browser.pushState ? 'top' : fragment;
  }

  clickAnchor({ anchor }) {
    const { entries, index } = this.#browser.stack;
    const fragment = `${withoutAnchor(entries[index])}#${anchor}`;
    this.#noteHashEntry();
    if (this.#browser.click) return this.#browser.click(fragment);
    const { location } = Backbone.history;
    const hash = this.#browser.pushState ? anchor : fragment;
    if (fragment === entries[index]) location.replace(`#${hash}`);
    else location.hash = hash;
  }

  /** Other code pushes an entry: at any time for the same URL, or else for a page that it puts up itself. */
  async pushEntry({ fragment }) {
    if (fragment) await this.settle();
    const address = fragment && (this.#browser.pushState ? '/' : '#') + fragment;
    Backbone.history.history.pushState({ theirs: true }, '', address ?? undefined);
    if (fragment) this.world.foreign.add(withoutAnchor(fragment));
    this.#noteForeignEntry();
  }

  moveFrame() {
    if (!this.#browser.moveFrame?.()) return;
    this.#hasFrameMoved = true;
    this.#noteForeignEntry();
  }

  preload({ fragment }) {
    this.watch(this.world.router.preload(fragment));
  }

  drop({ fragment }) {
    this.world.keeping.drop(fragment);
  }

  signIn() {
    Object.assign(this.world.login, { isSignedIn: true, isLockedOut: false });
  }

  changeUser() {
    this.world.users.current++;
  }

  async signOut({ waits }) {
    this.world.login.isSignedIn = false;
    if (waits) await this.settle();
  }

  button({ steps }) {
    if (this.#staysInApp(steps)) Backbone.history.history.go(steps);
  }

  go({ steps }) {
    if (this.#staysInApp(steps)) this.watch(this.world.router.go(steps));
  }

  backTo({ fragment }) {
    this.#lowest = 0;
    this.#hasWritten = true;
    this.watch(this.world.router.back({ to: fragment }));
  }

  replaceRoute() {
    this.world.replaceRoute();
  }

  reload() {
    this.watch(this.world.router.reload());
  }

  guard({ answer }) {
    this.world.guard = answer;
  }

  release({ which }) {
    this.world.release(which);
  }

  /** Lets all waiting work finish, and checks what must then hold. */
  async settle() {
    const { world } = this;
    const address = () => withoutAnchor(this.#browser.stack.entries[this.#browser.stack.index]);
    const pages = () => [world.page, world.failed, ...world.foreign];
    // The router may be waiting out a move that the browser has dropped without a word.
    const agrees = () =>
      pages().includes(address()) && world.router.location.uriFragment === address();
    const isWaiting = () => !world.gates.length && (this.#unsettled.size > 0 || !agrees());
    do {
      world.release(0);
      await this.#browser.still(isWaiting);
    } while (world.gates.length);
    const { entries, index } = this.#browser.stack;
    const url = address();

    world.login.look();
    this.pages.check();
    expect(world.leaks, `what got past a login check: ${world.leaks}`).to.be.empty;
    expect(world.faults, `unplanned errors: ${world.faults[0]}`).to.be.empty;
    expect(url, 'the address, against the page').to.be.oneOf(pages());
    expect(world.router.location.uriFragment, 'router.location').to.equal(url);
    expect(this.#unsettled.size, 'unsettled promises').to.equal(0);
    expect(world.open.size, 'start events without an end').to.equal(0);
    this.#checkExits();
    if (url === world.page && !world.failed) this.#checkContent(url);
    if (this.#before && !this.#isEstimating) this.#checkEntries(entries);
    this.#before = entries;
    this.#lowest = index;
    this.#hasWritten = world.login.hasNavigated = false;
    world.login.isLockedOut = !world.login.isSignedIn;
  }

  /** A router that knows its position can undo a move from here, with nothing added or lost. */
  async checkPosition() {
    const { stack } = this.#browser;
    const url = withoutAnchor(stack.entries[stack.index]);
    const index = stack.entries.findIndex(
      (entry) => entry.startsWith('start') && withoutAnchor(entry) !== url,
    );
    if (index < 0 || this.#isEstimating || this.world.foreign.size) return;
    this.world.router.preventNavigation = true;
    this.world.guard = 'refuse';
    expect((await this.world.router.go(index - stack.index)).status).to.equal('blocked');
    expect(JSON.stringify(this.#browser.stack), 'the stack after a refused move').to.equal(
      JSON.stringify(stack),
    );
  }

  /** The views in reach are those of the page's routes, and they show its URL. */
  #checkContent(url) {
    const { routes } = this.world;
    // The route of an error's view is the router's own.
    const onScreen = this.world.onScreen.filter((it) => routes.includes(it));
    for (const { shows } of onScreen) expect(shows, 'the content on screen').to.equal(url);
    if (!this.#browser.hosts) return;
    const isInReach = ({ view }) => view.firstChild.checkVisibility() && !view.closest('[inert]');
    const places = (list) => list.map((it) => routes.indexOf(it));
    expect(places(routes.filter(isInReach)), 'the views in reach').to.have.members(
      places(onScreen),
    );
  }

  #checkExits() {
    const { onScreen } = this.world;
    for (const route of this.world.routes) {
      // A suspended route is exited when it is no longer kept.
      if (route.isSuspended && route.exits < 2) continue;
      expect(route.exits, 'exits of a shown route').to.equal(onScreen.includes(route) ? 0 : 1);
    }
  }

  /** A write may only touch the entry that it starts from and those after it. Travel touches none. */
  #checkEntries(entries) {
    const before = this.#before;
    expect(entries.slice(0, this.#lowest), 'earlier entries').to.deep.equal(
      before.slice(0, this.#lowest),
    );
    if (this.#hasWritten || this.world.login.hasNavigated) return;
    const mayChange = (fragment) => /redirect|ADMIN|next-user|tenant|\/(#|$)/.test(fragment);
    expect(
      entries.map((entry, at) => (mayChange(before[at] ?? '') ? before[at] : entry)),
      'entries after travel',
    ).to.deep.equal(this.#hasFrameMoved ? before.slice(0, entries.length) : before);
  }

  #noteForeignEntry() {
    this.#hasWritten = true;
    this.#isEstimating = !this.#browser.isExact;
  }

  /** After a move that a write has raced, Chromium reports the `history.length` from before the write. */
  #noteHashEntry() {
    this.#hasWritten = true;
    if (this.#browser.isTravelling?.()) this.#noteForeignEntry();
  }

  #staysInApp(steps) {
    if (this.#lowest + steps < 0) return false;
    this.#lowest += Math.min(steps, 0);
    return true;
  }

  watch(promise) {
    this.#unsettled.add(promise);
    promise.then(() => this.#unsettled.delete(promise));
    return promise;
  }
}
