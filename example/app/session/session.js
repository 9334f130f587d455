import Backbone from 'backbone';

/** Triggers `switch` when somebody signs in or out, in this tab or another. A guest is `null`. */
export const Session = Backbone.Model.extend({
  url: '/api/session',
  defaults: { user: null },

  initialize() {
    // All tabs share the cookie, so each tells the others.
    this.tabs = new BroadcastChannel('session');
    this.tabs.onmessage = ({ data: user }) => this.switchTo(user);
    // A page in the back/forward cache hears nothing, so it has to ask again when it is back.
    addEventListener('pagehide', () => (this.loading = undefined));
  },

  /** Resolves once the user is known. After a failure, the next call asks again. */
  load() {
    this.loading ??= Promise.resolve(this.fetch().fail(() => (this.loading = undefined)));
    return this.loading;
  },

  signIn(user) {
    return this.write('create', { user });
  },
  signOut() {
    return this.write('delete');
  },
  async write(method, attrs) {
    const { user } = await this.sync(method, this, { attrs });
    this.tabs.postMessage(user);
    this.switchTo(user);
  },
  switchTo(user) {
    if (user !== this.get('user')) this.set({ user }).trigger('switch');
  },
});

/** Sends a guest to the login page, with the way back in its query. */
export const requireLogin = {
  async before({ uriFragment, transition }) {
    const { session } = this.context;
    await session.load();
    // The route of a plain router has no `meta`.
    const needsLogin = transition.meta.needsLogin || uriFragment.startsWith('help/');
    if (needsLogin && !session.get('user')) {
      const next = uriFragment + (transition.hash && `#${encodeURIComponent(transition.hash)}`);
      transition.redirect({ name: 'login', query: { next } });
    }
  },
};

/** Takes the last user's page down. `perUser` does that at the next navigation or refresh. */
export function followSession(session, router) {
  session.on('switch', () => router.refresh());
  addEventListener('pageshow', async ({ persisted }) => {
    const last = session.get('user');
    if (!persisted || !last) return;
    // The browser's cache has brought back a page, and it may be somebody else's by now.
    document.body.classList.add('unchecked');
    const now = await session.load().catch(() => null);
    if (now?.user !== last) await router.refresh();
    document.body.classList.remove('unchecked');
  });
}
