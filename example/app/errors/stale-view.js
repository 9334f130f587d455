import { View } from 'backbone.marionette';
import { template } from 'underscore';
import { explain } from './explain.js';

/** For a page that stays when a refresh fails. It is empty unless the last read of `source` has failed. */
export const StaleView = View.extend({
  attributes: { role: 'alert' },
  template: template(`<% if (message) { %>
    <p class="notice">This page is out of date. <%- message %> <button>Try again</button></p><% } %>`),
  templateContext() {
    return { message: this.message };
  },
  initialize({ source }) {
    this.listenTo(source, 'error', (_source, error) => this.say(explain(error)));
    this.listenTo(source, 'sync', () => this.say(''));
  },
  triggers: { 'click button': 'retry' },
  onRetry() {
    this.options.route.refresh({ background: true });
  },
  say(message) {
    // Rendering again would take the focus from the button.
    if (message === this.message) return;
    this.message = message;
    this.render();
  },
});
