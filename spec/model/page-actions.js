import Backbone from 'backbone';
import { expect } from 'chai';

const PROMISES = {
  data: 'data on screen that is of another URL or user',
  drafts: 'drafts that went without their guard',
  hidden: 'what a page did while it was not on screen',
  recovery: 'visits that a working server did not complete',
  signals: 'signals that tell a lie',
  deadEnds: 'failures that left the content of another page',
  polls: 'what a failed poll took away',
  reads: 'reads that were drawn for the wrong page, or lost',
};

/** What happens to a page once it is there, and the promises about that. */
export class PageActions {
  #player;
  #browser;
  #world;
  /** The user of the last visit, if there has been one since things were quiet. */
  #lastVisitor;

  constructor(player, browser) {
    this.#player = player;
    this.#browser = browser;
    this.#world = player.world;
    const { router, users } = this.#world;
    router.on('transition:start', () => (this.#lastVisitor = users.current));
    // Once its `show` has begun, a page is on screen, and outlasts its user like any other.
    router.on('transition:end', ({ status }) => {
      if (status === 'failed') this.#lastVisitor = users.current;
    });
  }

  answerWith({ status }) {
    this.#world.records.server.status = status;
  }

  refresh({ level, background }) {
    const { onScreen, router } = this.#world;
    this.#player.watch((onScreen[level] ?? router).refresh({ background }));
  }

  async poll() {
    const world = this.#world;
    await this.#player.settle();
    const before = world.onScreen;
    const outcome = this.#player.watch(world.router.refresh({ background: true }));
    await this.#player.settle();
    // On an error page, a poll tries the URL again. A plain handler takes the page before it can fail.
    const isHandlers = (route) => route.shows.startsWith('read/await');
    const isSpared = (route) => !route.exits || world.users.isOthers(route) || isHandlers(route);
    const { status, error } = await outcome;
    if (status === 'failed' && 'status' in error && !before.every(isSpared)) {
      world.broken.polls.push(before.at(-1).shows);
    }
  }

  async type({ level, isRouters }) {
    const { drafts, router, users } = this.#world;
    await this.#player.settle();
    const route = this.#world.onScreen[level];
    if (!route?.content || this.#world.onScreen.some((it) => users.isOthers(it))) return;
    drafts.type(route, isRouters ? router : route);
  }

  /** A route that is suspended, or has exited, hears of something and acts. */
  async actHidden({ which, how }) {
    const world = this.#world;
    await this.#player.settle();
    // After a failure, the routes that have failed answer for what the user sees.
    if (world.failed) return;
    const { onScreen, starts } = world;
    const hidden = world.routes.filter((it) => !onScreen.includes(it)).reverse();
    const stack = JSON.stringify(this.#browser.stack);
    const route = hidden[which % hidden.length];
    if (!route) return;
    if (how === 'navigate') route.navigate('b?hidden', { trigger: true });
    else route[how]();
    await this.#browser.still();
    if (world.starts > starts || JSON.stringify(this.#browser.stack) !== stack) {
      world.broken.hidden.push(`${how} of ${route.shows}`);
    }
  }

  /** The server is back, and nothing is in the way. */
  async recover({ fragment }) {
    const world = this.#world;
    await this.#player.settle();
    this.answerWith({ status: 200 });
    world.guard = 'allow';
    this.#player.visit({ fragment });
    await this.#player.settle();
    const { status } = await this.#player.lastVisit;
    if (status !== 'completed' && status !== 'unchanged') world.broken.recovery.push(status);
  }

  /** A page leaves for a document that turns out to be a download, and the user goes on. */
  async leave({ fragment }) {
    const { location } = Backbone.history;
    // A real browser would go there.
    if (location === globalThis.location) return;
    await this.#player.settle();
    location.replace = () => {};
    this.#world.mayLeave = true;
    this.#player.visit({ fragment: 'away' });
    await this.#browser.still();
    delete location.replace;
    this.#world.mayLeave = false;
    this.#player.visit({ fragment });
  }

  /** For when things are quiet. */
  check() {
    const { broken, built, onScreen, reads, records, routes, users } = this.#world;
    reads.check();
    records.check(onScreen);
    if (this.#lastVisitor === users.current && onScreen.some((it) => users.isOthers(it))) {
      broken.data.push("the last user's page has outlasted a visit");
    }
    this.#lastVisitor = undefined;
    for (const route of built) {
      // A route that has not been shown may still be a preload's.
      const isDue =
        route.exits > 0 || (!routes.includes(route) && route.routeData?.transition.signal.aborted);
      const isKnown = isDue || routes.includes(route);
      if (isKnown && route.signal?.aborted !== !!isDue) broken.signals.push(`of ${route.shows}`);
    }
    for (const [name, title] of Object.entries(PROMISES)) {
      expect(broken[name], `${title}: ${broken[name]}`).to.be.empty;
    }
  }
}
