import Backbone from 'backbone';
import { expect } from 'chai';
import { World } from './world.js';

/** Entries to start with, so that there is somewhere to go back to. */
const START = ['start1', 'start2', 'start3', 'start4'];

const withoutAnchor = (fragment) => fragment.split('#')[0];

/**
 * Plays a sequence, and checks the router's promises whenever things are quiet. A `browser` has
 * `start(fragment)`, `stop()`, `still()`, `stack` and `pushState`.
 */
export async function play(sequence, browser) {
  const player = new Player(browser);
  try {
    await player.start();
    for (const [action, pause] of sequence) {
      await player[action.type](action);
      if (pause === 'ticks') await Promise.resolve().then().then();
      if (pause === 'still') await browser.still();
    }
    await player.settle();
    await player.checkPosition();
  } finally {
    await browser.stop();
    player.world.router.destroy();
  }
}

class Player {
  world = new World();
  #browser;
  #unsettled = new Set();
  /** The stack when things were last quiet. */
  #before;
  /** How far back the actions since then can have gone, and whether any can have written. */
  #lowest;
  #hasWritten = false;

  constructor(browser) {
    this.#browser = browser;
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
    this.#watch(this.world.router.visit(fragment, { replace }));
  }

  editHash({ fragment }) {
    this.#hasWritten = true;
    Backbone.history.location.hash = this.#browser.pushState ? 'top' : fragment;
  }

  button({ steps }) {
    if (this.#staysInApp(steps)) Backbone.history.history.go(steps);
  }

  go({ steps }) {
    if (this.#staysInApp(steps)) this.#watch(this.world.router.go(steps));
  }

  reload() {
    this.#watch(this.world.router.reload());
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
    // The router may be waiting out a move that the browser has dropped without a word.
    const isWaiting = () =>
      !world.gates.length &&
      (this.#unsettled.size > 0 || ![world.page, world.failed].includes(address()));
    do {
      world.release(0);
      await this.#browser.still(isWaiting);
    } while (world.gates.length);
    const { entries, index } = this.#browser.stack;
    const url = address();

    expect(world.faults, 'unplanned errors').to.be.empty;
    expect(url, 'the address, against the page').to.be.oneOf([world.page, world.failed]);
    expect(world.router.location.uriFragment, 'router.location').to.equal(url);
    expect(this.#unsettled.size, 'unsettled promises').to.equal(0);
    expect(world.open.size, 'start events without an end').to.equal(0);
    this.#checkExits();
    if (this.#before) this.#checkEntries(entries);
    this.#before = entries;
    this.#lowest = index;
    this.#hasWritten = false;
  }

  /** A router that knows its position can undo a move from here, with nothing added or lost. */
  async checkPosition() {
    const { stack } = this.#browser;
    const url = withoutAnchor(stack.entries[stack.index]);
    const index = stack.entries.findIndex(
      (entry) => entry.startsWith('start') && withoutAnchor(entry) !== url,
    );
    if (index < 0) return;
    this.world.router.preventNavigation = true;
    this.world.guard = 'refuse';
    expect((await this.world.router.go(index - stack.index)).status).to.equal('blocked');
    expect(JSON.stringify(this.#browser.stack), 'the stack after a refused move').to.equal(
      JSON.stringify(stack),
    );
  }

  #checkExits() {
    const onScreen = [];
    for (let route = this.world.router.currentRoute; route; route = route.parent) {
      onScreen.push(route);
    }
    for (const route of this.world.routes) {
      expect(route.exits, 'exits of a shown route').to.equal(onScreen.includes(route) ? 0 : 1);
    }
  }

  /** A write may only touch the entry that it starts from and those after it. Travel touches none. */
  #checkEntries(entries) {
    const before = this.#before;
    expect(entries.slice(0, this.#lowest), 'earlier entries').to.deep.equal(
      before.slice(0, this.#lowest),
    );
    if (this.#hasWritten) return;
    const mayChange = (fragment) => fragment.includes('redirect');
    expect(
      entries.map((entry, at) => (mayChange(before[at] ?? '') ? before[at] : entry)),
      'entries after travel',
    ).to.deep.equal(before);
  }

  #staysInApp(steps) {
    if (this.#lowest + steps < 0) return false;
    this.#lowest += Math.min(steps, 0);
    return true;
  }

  #watch(promise) {
    this.#unsettled.add(promise);
    promise.then(() => this.#unsettled.delete(promise));
  }
}
