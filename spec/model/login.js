import { Request } from './request.js';

/** Each way in which a filter sends the user to the login page. `check` does so if they are signed out. */
const WAYS = {
  now: ({ check }) => check(),
  await: async ({ check, later }) => check(await later()),
  then: ({ check, get }) => get().then(check),
  done: ({ check, get }) => get().done(check),
  success: ({ check, get }) => get({ success: check }),
  dispatch: ({ check, get }) => get().done(check),
};

export const PROTECTED = Object.keys(WAYS).map((way) => `admin-${way}`);

/** The pages behind a login check, and the watch on them. */
export class Login {
  isSignedIn = false;
  /** Signed out, and nothing is under way that a filter let through before. */
  isLockedOut = true;
  /** Whether a filter has navigated, which may come long after its own navigation. */
  hasNavigated = false;
  #world;
  #views = new Map();

  constructor(world) {
    this.#world = world;
  }

  routes(Page, later) {
    const login = this;
    const get = ({ success = () => {} } = {}) => {
      const request = new Request(later).done(success);
      later().then(() => request.resolve());
      return request;
    };
    const Admin = Page.extend({
      preload: true,
      fetch: () => this.#note('fetch'),
      error: (error, data) => {
        this.#note('error');
        if (this.#world.failures.isWatched) throw error;
        this.#world.router.error(error.cause ?? error, data);
      },
      show(data) {
        login.#note('show');
        const view = Page.prototype.show.call(this, data);
        if (view) login.#views.set(view, false);
        return view;
      },
    });
    const query = (values) => {
      if (values.page === 'x') throw new Error('planned');
    };
    return Object.fromEntries(
      Object.entries(WAYS).map(([way, filter]) => {
        const path = `admin-${way}`;
        const check = () => void (this.isSignedIn || this.#turnAway(way));
        const before = ({ uriFragment }) =>
          uriFragment.split('?')[0] === path && filter({ check, get, later });
        return [path, { route: Admin.extend({ filters: [{ before }] }), query }];
      }),
    );
  }

  /** Guards the pages of other routers whose path ends in `private`. For some it waits. */
  shellFilter(later) {
    const before = ({ uriFragment, transition }) => {
      const check = () => {
        if (this.isSignedIn) return;
        this.hasNavigated = true;
        transition.redirect('login');
      };
      if (!uriFragment.endsWith('private')) return undefined;
      return uriFragment.startsWith('handler') ? check() : later().then(check);
    };
    return { before };
  }

  /** A handler or a hook of another router runs for a path, which is given back. */
  noteRun(path) {
    if (path.endsWith('private')) this.#note(`${path}, past the shell`);
    return path;
  }

  /** Notes which views are in sight. One that was there at the sign-out may stay. */
  look() {
    for (const [view, wasInSight] of this.#views) {
      const isInSight = view.firstChild.checkVisibility();
      if (isInSight && !wasInSight) this.#note('view');
      this.#views.set(view, isInSight);
    }
  }

  #turnAway(way) {
    const { router } = this.#world;
    this.hasNavigated = true;
    if (way === 'dispatch') router.dispatch(401);
    else router.navigate('login', { trigger: true });
  }

  #note(what) {
    if (this.isLockedOut) this.#world.leaks.push(what);
  }
}
