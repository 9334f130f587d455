// How apps stand between a route and its handler, and handlers that fail.
/* global Backbone, _, $ */
import { compare } from './compare.js';

describe('As on Backbone, a router works with', () => {
  compare('a route() that wraps each callback', {
    run: async ({ make, start, go, log }) => {
      make({
        route(pattern, name, callback = this[name]) {
          return Backbone.Router.prototype.route.call(this, pattern, name, (...args) => {
            log('before', name);
            callback.apply(this, args);
          });
        },
      });
      await start();
      await go('a');
    },
    stock: 'before home; home(null); before a; a(null)',
  });

  compare('a route() that goes straight to the history', {
    run: async ({ make, start, go }) => {
      make({
        route(pattern, name) {
          const regExp = this._routeToRegExp(pattern);
          Backbone.history.route(regExp, (fragment) =>
            this[name](...this._extractParameters(regExp, fragment)),
          );
        },
      });
      await start();
      await go('p/1');
    },
    stock: 'home(null); p("1",null)',
  });

  compare('a route() that adds a flag to the RegExp', {
    run: async ({ Router, make, start, go }) => {
      make({
        route(pattern, name) {
          return Router.prototype.route.call(
            this,
            new RegExp(this._routeToRegExp(pattern).source, 'i'),
            name,
          );
        },
      });
      await start();
      await go('P/1');
    },
    stock: 'home(null); p("1",null)',
  });

  compare('a route() that reads objects of its own', {
    run: async ({ Router, make, start, go }) => {
      make({
        routes: { a: { action: 'b' } },
        route(pattern, { action }) {
          return Router.prototype.route.call(this, pattern, action);
        },
      });
      await start();
      await go('a');
    },
    stock: 'b(null)',
  });

  compare('a prototype patch of route() that reads objects of its own', {
    at: 'a',
    run: async ({ make, start, act, patch }) => {
      patch(Backbone.Router.prototype, 'route', (route, pattern, { action }) =>
        route(pattern, action),
      );
      await act(() => void make({ routes: { a: { action: 'b' } } }));
      await start();
    },
    stock: 'b(null)',
    differs: ['badDefinition', 'threw TypeError'],
  });

  compare('a prototype patch of route() that finds handlers in a controller', {
    run: async ({ make, handler, start, go, patch }) => {
      const controller = { 'posts#show': handler('show') };
      patch(Backbone.Router.prototype, 'route', (route, pattern, name, callback) =>
        route(pattern, name, callback || controller[name]),
      );
      make({ routes: { a: 'posts#show' } });
      await start();
      await go('a');
    },
    stock: 'show(null)',
  });

  compare('an execute() that calls the handler later', {
    run: async ({ make, start, go, act }) => {
      let resume;
      make({
        execute(callback, args) {
          resume = () => callback.apply(this, args);
        },
      });
      await start();
      await go('a');
      await act(resume);
      await go('b');
      await act(resume);
    },
    stock: 'a(null); b(null)',
  });

  compare('a listener for all events', {
    run: async ({ make, start, log }) => {
      make().on('all', (name) => log(name));
      await start();
    },
    stock: 'home(null); route:home; route',
    differs: [
      'moreEvents',
      'transition:start; home(null); route:home; route; navigate; transition:end',
    ],
  });

  compare('an undefined handler', {
    run: async ({ make, act, log }) => {
      await act(() => void make({ routes: { a: undefined } }));
      log('made');
    },
    stock: 'made',
    differs: ['badDefinition', 'threw TypeError; made'],
  });

  compare('a handler that throws, visited twice', {
    run: async ({ make, start, go }) => {
      make({
        a() {
          throw new RangeError();
        },
      });
      await start();
      await go('a', 'a');
    },
    stock: 'home(null); threw RangeError',
    differs: ['retry', 'home(null); console.error RangeError; console.error RangeError'],
  });

  compare('a handler that throws', {
    run: async ({ make, start, go }) => {
      make({
        a() {
          throw new RangeError();
        },
      });
      await start();
      await go('a', 'b');
    },
    stock: 'home(null); threw RangeError; b(null)',
    differs: ['handlerError', 'home(null); console.error RangeError; b(null)'],
  });

  compare('an async handler that rejects', {
    run: async ({ make, start, go, patch }) => {
      make({ a: () => Promise.reject(new RangeError()) });
      await start();
      const isReported = new Promise((resolve) => {
        addEventListener('unhandledrejection', resolve);
        patch(console, 'error', (error, reason) => resolve(error(reason)));
      });
      await go('a');
      await isReported;
    },
    stock: 'home(null); unhandled RangeError',
    differs: ['handlerError', 'home(null); console.error RangeError'],
  });

  compare('a handler that returns a rejected Deferred', {
    run: async ({ make, start, go }) => {
      make({ a: () => $.Deferred().reject({ name: 'jqXHR' }).promise() });
      await start();
      await go('a');
      await new Promise((resolve) => $.when().then(_.noop).then(resolve));
    },
    stock: 'home(null)',
    differs: ['returnedRejection', 'home(null); console.error jqXHR'],
  });
});
