import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';
import { explain } from './explain.js';

const notFound = template(`
  <h1>Page not found</h1>
  <p class="card">There is nothing at <code>/<%- uriFragment %></code>. <a href="/issues">See all issues</a></p>`);

export const NotFoundRoute = Route.extend({
  title: 'Page not found',
  show: (data) => new View({ template: () => notFound(data) }),
});

const failure = template(`
  <h1>Something went wrong</h1>
  <div class="card"><p><%- message %></p><button>Try again</button></div>`);

export const ErrorRoute = Route.extend({
  title: 'Something went wrong',
  show({ error }) {
    // A bug needs its stack trace, and an error that a status route takes is not logged.
    if (error instanceof Error) console.error(error);
    return new View({
      template: () => failure({ message: explain(error) }),
      // webpack asks for a failed chunk again. For a native import(), see docs/recipes.md.
      events: { 'click button': () => this.refresh() },
    });
  },
});
