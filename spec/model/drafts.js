/** What the user has typed into a page, and the watch on how it goes. */
export class Drafts {
  #world;
  /** By route: `{ guardedBy, user, isGivenUp }`. */
  #drafts = new Map();
  /** The signals of the questions that have not been answered. */
  #open = new Set();

  constructor(world) {
    this.#world = world;
  }

  /** `guardedBy` is the route itself, or the router. */
  type(route, guardedBy) {
    this.#drafts.set(route, { guardedBy, user: this.#world.users.current });
  }

  clear() {
    this.#drafts.clear();
  }

  protectedBy(guard) {
    return [...this.#drafts]
      .filter(([route, { guardedBy }]) => guardedBy === guard && !route.isSuspended)
      .map(([, draft]) => draft);
  }

  /** Only the browser may ask about closing the tab, so there a draft refuses at once. */
  guard(holder, to, options, ask) {
    const drafts = this.protectedBy(holder);
    if (!to && drafts.length) this.#world.failures.noteHeld();
    if (!to) return drafts.length > 0;
    const note = (refuses) => {
      this.#open.delete(options);
      if (!refuses) for (const draft of drafts) draft.isGivenUp = true;
      return refuses;
    };
    const answer = ask();
    if (!answer?.then) return note(answer);
    if ([...this.#open].some((it) => !it?.signal.aborted)) {
      this.#world.broken.signals.push('two questions are open');
    }
    this.#open.add(options);
    return answer.then(note);
  }

  noteExit(route) {
    const draft = this.#drafts.get(route);
    this.#drafts.delete(route);
    if (draft && !draft.isGivenUp && draft.user === this.#world.users.current) {
      this.#world.broken.drafts.push(`the draft of ${route.shows}`);
    }
  }
}
