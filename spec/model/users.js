/** The user who is signed in, and the watch on whom each route was loaded for. */
export class Users {
  current = 1;
  /** Whether the app has `perUser`, without which nothing is promised. */
  isWatched = false;
  #world;
  /** By route: the user at the time of its first `fetch`. */
  #loadedFor = new WeakMap();
  /** By page: the user who was there when its filters had passed. */
  #admitted = new WeakMap();

  constructor(world) {
    this.#world = world;
  }

  watch(route) {
    const { fetch } = route;
    route.fetch = (data) => {
      if (!this.#loadedFor.has(route)) this.#loadedFor.set(route, this.current);
      return fetch.call(route, data);
    };
  }

  /** An answer of the server is about to be drawn. */
  noteShown(answer) {
    if (!this.isWatched || !answer || answer.user === this.current) return;
    this.#world.broken.data.push(`the last user's ${answer.what} is drawn`);
  }

  isOthers(route) {
    return this.isWatched && this.#loadedFor.get(route) < this.current;
  }

  listeners = {
    beforeFetch: (page) => this.#admitted.set(page, this.current),
    afterSwap: (page) => {
      const isOthers = ({ route }) => this.#loadedFor.get(route) < this.#admitted.get(page);
      if (page.screens.some(isOthers)) this.#world.leaks.push("the last user's route");
    },
  };
}
