import { template } from 'underscore';
import { FormView } from '../shell/form-view.js';

export const AccountView = FormView.extend({
  template: template(`
    <% if (user) { %>
      <b><%- user %></b> <a href="/login">Change user</a> <button>Sign out</button>
    <% } else { %>
      <a href="/login">Sign in</a>
    <% } %>
    <span role="alert"></span>`),
  failure: 'You are still signed in.',
  modelEvents: { change: 'render' },

  async send() {
    // Leave the page first, so that its guard can ask about unsaved text.
    const { status } = await this.options.router.visit({ name: 'login' }, { replace: true });
    if (status !== 'blocked' && status !== 'cancelled') await this.model.signOut();
  },
});
