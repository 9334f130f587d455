import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';
import { explain } from '../errors/explain.js';

const failure = template(`
  <h2>This tab could not be shown</h2>
  <p><%- message %></p>
  <button>Try again</button>`);

/** A tab that fails says so inside its layout, so the other tabs stay within reach. */
export const TabRoute = Route.extend({
  error(error, { uriFragment }) {
    return new View({
      className: 'card',
      template: () => failure({ message: explain(error) }),
      events: { 'click button': () => this.router.visit(uriFragment) },
    });
  },
});
