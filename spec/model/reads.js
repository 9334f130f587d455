import Backbone from 'backbone';

export const READERS = [
  'read/success',
  'read/await',
  'read/kept/1',
  'read/kept/2',
  'read/redirect',
  'old-read',
  'part/1/x',
  'part/1/y',
  'part/2/x',
  'part/1/plain',
  'part/1/rows?q=1',
  'part/1/rows?q=2',
];

/** Pages that draw when a read is answered, and the watch on whose answers are drawn. */
export class Reads {
  /** Whether the app has `requests`, without which nothing is promised. */
  isWatched = false;
  #world;
  /** Every read of these pages. */
  #parts = [];
  /** What the app keeps for good, once a page has asked for it. */
  #kept;

  constructor(world) {
    this.#world = world;
  }

  /** A handler for a plain router too. */
  bySuccess(uriFragment) {
    const part = this.#beginPlainPage(uriFragment);
    const complete = () => part.completions++;
    part.completions = 0;
    new Backbone.Model().fetch({ url: uriFragment, success: part.end, error: part.end, complete });
  }

  routes(Page, List) {
    const reads = this;
    const world = this.#world;
    const get = (url) => Backbone.ajax({ url });
    const address = () => world.router.location.uriFragment;

    const withSlowPart = (Base) =>
      Base.extend({
        async fetch() {
          await this.parent?.ready;
          // A refresh begins no other, so that one of them is left to go missing.
          if (this.part || this.signal.aborted) return;
          this.part = reads.#beginForRoute(this);
          get('part').then(this.part.end, this.part.end);
        },
      });
    const Rows = Page.extend({
      show(data) {
        this.rows = new Backbone.Model();
        this.load(data);
        return Page.prototype.show.call(this, data);
      },
      update(data) {
        this.load(data);
        world.put((this.shows = data.uriFragment));
      },
      load({ query: { q } }) {
        const isWanted = () => this.q === q;
        // An earlier read for this query may have been dropped in between.
        if (this.part) this.part.hasEnded = true;
        const part = (this.part = reads.#beginForRoute(this, isWanted));
        this.q = q;
        this.rows.fetch({ url: `rows ${q}`, success: part.end, error: part.end });
      },
    });

    return {
      'read/success': () => this.bySuccess(address()),
      'read/await': async () => {
        const part = this.#beginPlainPage(address());
        const { puts } = world;
        // Nothing can stop an `await` that has its answer, in the microtasks until it resumes.
        const end = () => (world.putsAtRelease > puts ? part.end() : (part.hasEnded = true));
        try {
          await get('first');
          await Promise.all([get('second'), get('third')]);
        } finally {
          end();
        }
      },
      'read/kept/:id': () => {
        const { end } = this.#beginPlainPage(address());
        (this.#kept ??= get('kept').then(() => get('more'))).then(end, end);
      },
      'read/redirect': () => {
        const { end } = this.#beginPlainPage(address());
        const leadOn = () => {
          end();
          world.login.hasNavigated = true;
          world.router.navigate('read/success', { trigger: true, replace: true });
        };
        get('where').then(leadOn, leadOn);
      },
      'part/:id': {
        route: withSlowPart(List),
        children: {
          x: withSlowPart(Page),
          y: Page,
          plain: () => this.bySuccess(address()),
          rows: Rows,
        },
      },
    };
  }

  /** For when things are quiet. */
  check() {
    const { broken } = this.#world;
    for (const { name, isOnScreen, hasEnded, completions = 1 } of this.isWatched
      ? this.#parts
      : []) {
      if (!hasEnded && isOnScreen()) broken.reads.push(`${name} has never got its answer`);
      if (completions !== 1) broken.reads.push(`complete has run ${completions} times for ${name}`);
    }
  }

  #beginPlainPage(uriFragment) {
    const world = this.#world;
    world.put(uriFragment);
    const { puts } = world;
    const isGone = () => world.puts > puts;
    const isOnScreen = () => !isGone() && !world.failed;
    return this.#begin(uriFragment, isGone, isOnScreen);
  }

  #beginForRoute(route, isWanted = () => true) {
    const isGone = () => route.signal.aborted || !isWanted();
    const isOnScreen = () =>
      !isGone() && this.#world.onScreen.includes(route) && !this.#world.failed;
    return this.#begin(route.routeData.uriFragment, isGone, isOnScreen);
  }

  #begin(name, isGone, isOnScreen) {
    const end = () => {
      part.hasEnded = true;
      if (this.isWatched && isGone()) this.#world.broken.reads.push(`${name} has drawn too late`);
    };
    const part = { name, isOnScreen, end };
    this.#parts.push(part);
    return part;
  }
}
