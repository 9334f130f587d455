import Backbone from 'backbone';
import { TabRoute } from './tab-route.js';

/** The server always answers this with a 500, to show a tab that fails inside its layout. */
export const ChecksRoute = TabRoute.extend({
  fetch: () => new Backbone.Collection().fetch({ url: '/api/builds' }),
});
