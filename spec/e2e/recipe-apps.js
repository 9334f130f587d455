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

    /** Adds the assumed plugins to those of a sample, and a few pages to come from. */
    Router: class extends Router {
      constructor({ plugins = [], ...options } = {}) {
        const assumed = { links: links(), outlets: outlets({ main: '#main' }) };
        delete assumed[window.ownPlugin];
        const all = [...plugins, ...Object.values(assumed), requests(), keep(), scroll()];
        super({ ...options, plugins: all });
        this.addRoutes({ '': pageOf('Start'), help: pageOf('Help') });
        window.outcomes = [];
        this.on('transition:end', ({ status }) => window.outcomes.push(status));
        this.on('blocked', () => window.outcomes.push('blocked'));
      }

      error(error) {
        reportError(error);
      }
    },

    /** Runs a sample, which may make the router itself, adds `routes()` and starts. */
    async startWith(heading, pushState, routes = () => ({})) {
      await cook(heading);
      router.addRoutes(routes());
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
