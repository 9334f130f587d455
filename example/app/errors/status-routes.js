import { View } from 'backbone.marionette';
import { Route } from 'backbone.vagus';
import { template } from 'underscore';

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
    return new View({
      template: () => failure(error.responseJSON ?? { message: 'The server did not answer.' }),
      events: { 'click button': () => this.router.reload() },
    });
  },
});
