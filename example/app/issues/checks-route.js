import Backbone from 'backbone';
import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';

const failure = template(
  `<h2>No checks to show</h2><p><%- message %></p><button>Try again</button>`,
);

/** The server always answers this with a 500, to show a tab that fails inside its layout. */
export const ChecksRoute = Route.extend({
  fetch: () => new Backbone.Collection().fetch({ url: '/api/builds' }),

  error({ responseJSON = { message: 'The server did not answer.' } }, { uriFragment }) {
    return new View({
      className: 'card',
      template: () => failure(responseJSON),
      events: { 'click button': () => this.router.visit(uriFragment) },
    });
  },
});
