import Backbone from 'backbone';
import { Route } from 'backbone.vagus';

/** The server always answers this with a 500, to show what a failed page does. */
export const BuildsRoute = Route.extend({
  fetch: () => new Backbone.Collection().fetch({ url: '/api/builds' }),
});
