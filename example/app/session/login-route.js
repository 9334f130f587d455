import Backbone from 'backbone';
import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';

export const Session = Backbone.Model.extend({ url: '/api/session', defaults: { user: '' } });

/** Sends a guest to the login page, with the way back in its query. */
export const requireLogin = {
  before({ uriFragment, transition }) {
    // The route of a plain router has no `meta`.
    const needsLogin = transition.meta.needsLogin || uriFragment.startsWith('help/');
    if (needsLogin && !this.context.session.get('user')) {
      const next = uriFragment + (transition.hash && `#${encodeURIComponent(transition.hash)}`);
      transition.redirect({ name: 'login', query: { next } });
    }
  },
};

export const AccountView = View.extend({
  template: template(
    `<% if (user) { %><%- user %> <a href="/login">Change user</a><% } else { %><a href="/login">Sign in</a><% } %>`,
  ),
  modelEvents: { change: 'render' },
});

const LoginView = View.extend({
  template: () => `
    <h1>Sign in</h1>
    <form class="card">
      <label>Name (any will do) <input name="user" required autofocus autocomplete="username"></label>
      <button>Sign in</button>
    </form>`,
  triggers: { 'submit form': 'submit' },
  onSubmit() {
    this.model.save({ user: this.$('input').val() }, { wait: true });
  },
});

export const LoginRoute = Route.extend({
  title: 'Sign in',
  show({ query }) {
    const { session } = this.context;
    // Anybody can write the query, so only a page of the app is followed.
    const next =
      typeof query.next === 'string' && this.router.match(query.next) ? query.next : 'issues';
    // Replacing keeps the login page out of the way of Back.
    this.listenTo(session, 'sync', () => this.navigate(next, { trigger: true, replace: true }));
    return new LoginView({ model: session });
  },
});
