/* global Backbone, Marionette */
import { compare } from './compare.js';

describe('As on Backbone, with the add-on', () => {
  for (const order of ['before', 'after']) {
    compare(`backbone.routefilter, loaded ${order} us, filters run and refuse`, {
      [order]: ['routefilter'],
      run: async ({ make, start, go, travel, log }) => {
        make({
          before: (route, params) => (log('before', route, params), route !== 'b'),
          after: (route) => log('after', route),
        });
        await start({ silent: true });
        await go('p/1', 'b');
        await travel(-1);
      },
      stock:
        'before p/:id ["1",null]; p("1",null); after p/:id; before b [null]; before p/:id ["1",null]; p("1",null); after p/:id',
    });

    compare(`backbone.routefilter, loaded ${order} us, a map of filters redirects`, {
      [order]: ['routefilter'],
      run: async ({ make, start, go }) => {
        const router = make({ before: { a: () => !router.navigate('b', { trigger: true }) } });
        await start();
        await go('a', 'p/1');
      },
      stock: 'home(null); b(null); p("1",null)',
    });

    compare(`backbone-query-parameters, loaded ${order} us, parses and builds a query`, {
      [order]: ['queryparams'],
      run: async ({ make, start, go }) => {
        const router = make();
        await start();
        await go('p/1?x=1&y.z=2', router.toFragment('a', { list: ['1', '2'] }), 'b');
      },
      stock: 'home(); p("1",{"x":"1","y":{"z":"2"}}); a({"list":["1","2"]}); b()',
      modes: ['pushState'],
    });

    compare(`backbone-query-parameters, loaded ${order} us, names the params`, {
      [order]: ['queryparams'],
      run: async ({ make, start, go }) => {
        make({ namedParameters: true });
        await start({ silent: true });
        await go('p/1?x=2');
      },
      // It reads the path in hash mode too, so Backbone goes home on `hashchange`.
      stock: { hash: 'p({"x":"2","id":"1"}); home({})', pushState: 'p({"x":"2","id":"1"})' },
      differs: { hash: ['ownWrite', 'p({"x":"2","id":"1"})'] },
    });
  }

  compare('backbone-query-parameters, loaded once we are Backbone.Router, parses a query', {
    replacesRouter: true,
    after: ['queryparams'],
    modes: ['pushState'],
    run: async ({ make, start, go }) => {
      make();
      await start();
      await go('p/1?x=1');
    },
    stock: 'home(); p("1",{"x":"1"})',
  });

  compare('backbone.routefilter, loaded once we are Backbone.Router, refuses', {
    replacesRouter: true,
    after: ['routefilter'],
    run: async ({ make, start, go }) => {
      make({ before: (route) => route !== 'a' });
      await start();
      await go('a', 'b');
    },
    stock: 'home(null); b(null)',
  });

  compare('backbone.subroute prefixes routes and navigation', {
    replacesRouter: true,
    after: ['subroute'],
    run: async ({ use, members, start, go, travel }) => {
      const Books = Backbone.SubRoute.extend(members());
      use(new Books('books', { createTrailingSlashRoutes: true }));
      await start();
      await go('p/1', 'a/', '');
      await travel(-2);
    },
    stock: 'p("1",null); a(null); home(null); p("1",null)',
  });

  compare('backbone.subroute is made by the handler of its prefix, and takes over', {
    replacesRouter: true,
    after: ['subroute'],
    at: 'books/p/1',
    run: async ({ make, use, members, start, go, log }) => {
      const load = () => (log('load'), use(new (Backbone.SubRoute.extend(members()))('books')));
      make({ routes: { 'books/*rest': load } });
      await start();
      await go('books/a');
    },
    stock: 'load; p("1",null); a(null)',
  });

  compare('backbone-routing copies the prototype, and both kinds of router work', {
    replacesRouter: true,
    after: ['metal', 'routing'],
    run: async ({ make, use, start, go, log }) => {
      const { Route, Router } = Backbone.Routing;
      const Page = Route.extend({ render: (id) => log('render', id) });
      make();
      use(new (Router.extend({ routes: { 'r/:id': () => new Page() } }))());
      log(!Backbone.Vagus || 'visit' in Backbone.Vagus.Router.prototype);
      await start();
      await go('r/1', 'a');
    },
    stock: 'true; home(null); render 1; a(null)',
  });

  compare('marionette.approuter calls its controller and onRoute', {
    replacesRouter: true,
    after: ['radio', 'marionette', 'approuter'],
    run: async ({ use, members, start, go, travel, log }) => {
      const App = Marionette.AppRouter.extend({ appRoutes: { 'p/:id': 'p' }, onRoute: log });
      use(new App({ controller: members() })).appRoute('a', 'a');
      await start();
      await go('p/1', 'a');
      await travel(-1);
    },
    stock:
      'p("1",null); p p/:id ["1",null]; a(null); a undefined [null]; p("1",null); p p/:id ["1",null]',
  });
});
