// How apps define their routers and routes.
/* global Backbone, _ */
import { compare } from './compare.js';

describe('As on Backbone, a router works with', () => {
  compare("a constructor that calls Backbone's", {
    run: async ({ make, start, go }) => {
      make({
        constructor: function () {
          Backbone.Router.apply(this, arguments);
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); a(null)',
  });

  compare("our class put in the place of Backbone's", {
    replacesRouter: true,
    run: async ({ use, members, start, go }) => {
      use(new (Backbone.Router.extend(members()))());
      await start();
      await go('a');
    },
    stock: 'home(null); a(null)',
  });

  compare('a handler that overwrites itself', {
    run: async ({ make, start, go, log }) => {
      make({
        a() {
          log('a');
          this.a = new Backbone.Model();
        },
      });
      await start();
      await go('a', 'b', 'a');
    },
    stock: 'home(null); a; b(null); a',
  });

  compare('a native class whose handler is a field', {
    run: async ({ Router, use, handler, start, go }) => {
      class App extends Router {
        a = handler('a');
        constructor() {
          super();
          this.route('a', 'a');
        }
      }
      use(new App());
      await start();
      await go('a');
    },
    stock: 'a(null)',
  });

  compare('a name that is no string', {
    run: async ({ make, handler, start, go }) => {
      make().route('q(/:id)', ['id'], handler('q'));
      await start();
      await go('q/1', 'q');
    },
    stock: 'home(null); q("1",null); q(null,null)',
  });

  compare('its own currentRoute', {
    run: async ({ make, start, go, log }) => {
      make({
        a() {
          this.currentRoute = 'mine';
        },
        b() {
          log(this.currentRoute);
        },
      });
      await start();
      await go('a', 'b');
    },
    stock: 'home(null); mine',
  });

  compare('routes as a function, and as an option', {
    run: async ({ make, handler, start, go }) => {
      make({ routes: () => ({ a: 'a' }) });
      make({}, { routes: { b: handler('inline') } });
      await start();
      await go('a', 'b');
    },
    stock: 'a(null); inline(null)',
  });

  compare('RegExp routes', {
    run: async ({ make, handler, start, go }) => {
      const router = make();
      router.route(/^r\/(\d+)\/(.*)$/i, 'r', handler('r'));
      router.route(/end$/, handler('end'));
      await start();
      await go('R/1/x%2Fy', 'the/end');
    },
    stock: 'home(null); r("1","x%2Fy"); end()',
  });

  compare('routes that only raise events', {
    run: async ({ make, start, go, log }) => {
      make({ routes: { a: 'missing', b: '' } }).on('route', log);
      await start();
      await go('a', 'b');
    },
    stock: 'missing [null];  [null]',
  });

  compare('several routers, of which the latest wins', {
    run: async ({ make, use, handler, start, go }) => {
      make({ routes: { '*all': handler('all') } });
      use(new Backbone.Router({ routes: { a: handler('plain'), b: handler('plain') } }));
      make({ routes: { b: 'b' } });
      await start();
      await go('a', 'b', 'c');
    },
    stock: 'all(null,null); plain(null); b(null); all("c",null)',
    warns: ['"b" takes every URL of "b"'],
  });

  compare('a router that is made after the start', {
    at: 'a',
    run: async ({ make, start, go, act, travel }) => {
      await start();
      make();
      await act(() => Backbone.history.loadUrl());
      await go('b');
      await travel(-1);
    },
    stock: 'a(null); b(null); a(null)',
  });

  compare('handlers named like our members', {
    run: async ({ make, start, go, log }) => {
      const names = [
        'back',
        'reload',
        'error',
        'match',
        'url',
        'filters',
        'context',
        'plugins',
        'location',
        'destroy',
        'go',
        'dispatch',
      ];
      make({
        routes: _.object(names, names),
        ..._.object(
          names,
          names.map((name) => () => log(name)),
        ),
      });
      await start();
      await go(...names);
    },
    stock:
      'back; reload; error; match; url; filters; context; plugins; location; destroy; go; dispatch',
  });

  compare('its own filters, as a collection', {
    run: async ({ make, start, go }) => {
      make({
        initialize() {
          this.filters = new Backbone.Collection([{ id: 1 }]);
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); a(null)',
  });

  compare('its own filters, as a list of names', {
    run: async ({ make, start, act, log }) => {
      make({ filters: ['open', 'done'] });
      await start({ silent: true });
      await act(() => {
        Backbone.history.navigate('a', true);
        log('returned');
      });
    },
    stock: 'a(null); returned',
    differs: ['reservedMember', 'returned; a(null)'],
  });

  compare('its own plugins, as a list of names', {
    run: async ({ make, start, act }) => {
      await act(() => void make({ plugins: ['chart'] }));
      await start();
    },
    stock: 'home(null)',
    differs: ['reservedMember', 'threw TypeError'],
  });

  compare('its own onNavigate', {
    run: async ({ make, start, go, log }) => {
      make({ onNavigate: () => log('onNavigate') });
      await start();
      await go('a');
    },
    stock: 'home(null); a(null)',
  });

  compare('_.bindAll over all of its functions', {
    run: async ({ make, start, go }) => {
      make({
        initialize() {
          _.bindAll(this, ..._.functions(this));
        },
      });
      await start();
      await go('a');
    },
    stock: 'home(null); a(null)',
  });
});
