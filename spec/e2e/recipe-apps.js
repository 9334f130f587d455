// The two bundles of samples, and the app around those of docs/recipes.md.
/* global Backbone, cook, Marionette, router, vagus */
import { recipesOf } from './recipe-site.js';

export const integrations = recipesOf(
  'docs/integrations.md',
  { 'React Router': 'ShopRoute, PageRoute', 'vue-router': 'ShopRoute, PageRoute', Sentry: '' },
  `window.libraries = {
    react: () => import(/* webpackMode: 'eager' */ 'react'),
    vagusReact: () => import(/* webpackMode: 'eager' */ 'backbone.vagus/react'),
    reactRouter: () => import(/* webpackMode: 'eager' */ 'react-router'),
    vue: () => import(/* webpackMode: 'eager' */ 'vue'),
    vueRouter: () => import(/* webpackMode: 'eager' */ 'vue-router'),
    sentry: () => import(/* webpackMode: 'eager' */ '@sentry/browser'),
  };`,
);

/** Gives the samples their models, views and other pages, and the plugins that the page assumes. */
function setUpApp() {
  const { keep, links, outlets, requests, Route, Router, scroll } = vagus;
  const viewOf = (text, rest = '') =>
    Marionette.View.extend({
      template: ({ html }) => html,
      templateContext() {
        return { html: `<h1>${typeof text === 'string' ? text : text(this)}</h1>${rest}` };
      },
      modelEvents: { change: 'render' },
      collectionEvents: { update: 'render' },
    });
  const pageOf = (text, rest) => Route.extend({ show: () => new (viewOf(text, rest))() });
  const OUTLET = '<div data-outlet></div>';

  const Post = Backbone.Model.extend({ urlRoot: '/api/posts' });
  const PostView = viewOf(({ model }) => model.get('title'), OUTLET);
  const ErrorView = viewOf(({ options }) => `Error ${options.error.status}`);
  Object.assign(window, {
    viewOf,
    pageOf,
    OUTLET,
    Post,
    PostView,
    ErrorView,
    Posts: Backbone.Collection.extend({ url: '/api/posts' }),
    HomeRoute: pageOf('Home'),
    AboutRoute: pageOf('About'),
    OverviewRoute: pageOf('Overview'),
    ErrorRoute: Route.extend({ show: ({ error }) => new ErrorView({ error }) }),
    PostRoute: Route.extend({
      fetch(data) {
        data.post = this.post ??= new Post({ id: data.params.id });
        return data.post.fetch();
      },
      show: ({ post }) => new PostView({ model: post }),
    }),

    /** For the samples that import no `Router`, and list no plugins. */
    Router: class extends Router {
      plugins() {
        return [links(), outlets({ main: '#main' }), requests(), keep(), scroll()];
      }
    },

    /** Runs a sample, which may make the router itself, adds two pages and `routes()`, and starts. */
    async startWith(heading, pushState, routes = () => ({})) {
      await cook(heading);
      router.addRoutes({ '': pageOf('Start'), help: pageOf('Help'), ...routes() });
      router.error = (error) => reportError(error);
      window.outcomes = [];
      router.on('transition:end', ({ status }) => window.outcomes.push(status));
      router.on('blocked', () => window.outcomes.push('blocked'));
      Backbone.history.start({ pushState });
    },
  });
}

export const recipes = recipesOf(
  'docs/recipes.md',
  {
    'A permission for each record': 'router',
    'A session that expires': 'router',
    'Polling and sockets': 'InboxRoute',
    'A slow part of a page': 'PostRoute',
    'An endless list': 'FeedRoute',
    'Master and detail': '',
    'A wizard': '',
    'A dialog with a URL': 'router',
    'A menu with sticky keys': 'router',
    'A login by redirect': 'router',
  },
  `import * as Marionette from 'backbone.marionette';
  (${setUpApp})();`,
);
