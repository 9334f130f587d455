// How apps read and rework `Backbone.history`.
/* global Backbone, _, $ */
import { compare } from './compare.js';

describe('As on Backbone, an app can', () => {
  compare('wrap checkUrl to refuse Back, and navigate to the page on screen', {
    run: async ({ make, start, go, travel, patch, log }) => {
      const router = make();
      patch(Backbone.history, 'checkUrl', (checkUrl, event) => {
        const { fragment } = Backbone.history;
        if (fragment !== 'b' || Backbone.history.getFragment() === 'b') return checkUrl(event);
        log('refused');
        Backbone.history.fragment = null;
        router.navigate(fragment);
      });
      await start();
      await go('a', 'b');
      await travel(-1);
    },
    stock: 'home(null); a(null); b(null); refused',
  });

  compare('wrap checkUrl to refuse Back, and navigate elsewhere', {
    run: async ({ make, start, go, travel, patch, log }) => {
      const router = make();
      patch(Backbone.history, 'checkUrl', (checkUrl, event) =>
        Backbone.history.getFragment() === '' ? router.navigate('b', true) : checkUrl(event),
      );
      await start();
      await go('a');
      await travel(-1);
      log(history.length);
    },
    stock: 'home(null); a(null); b(null); 2',
    differs: ['undoneFirst', 'home(null); a(null); b(null); 3'],
  });

  compare('wrap checkUrl to refuse Back, and then navigate to that page', {
    run: async ({ make, start, go, travel, patch, log }) => {
      make();
      patch(Backbone.history, 'checkUrl', () => false);
      await start();
      await go('a', 'b');
      await travel(-1);
      await go('a');
      log(window.navigation.canGoForward);
    },
    stock: {
      hash: 'home(null); a(null); b(null); a(null); true',
      pushState: 'home(null); a(null); b(null); a(null); false',
    },
    differs: { pushState: ['noTwin', 'home(null); a(null); b(null); a(null); true'] },
  });

  compare('wrap checkUrl to refuse Back, and step forward', {
    run: async ({ make, start, go, travel, patch }) => {
      make();
      patch(Backbone.history, 'checkUrl', (checkUrl, event) =>
        Backbone.history.getFragment() === '' ? history.forward() : checkUrl(event),
      );
      await start();
      await go('a');
      await travel(-1);
      await go('b');
    },
    stock: 'home(null); a(null); b(null)',
  });

  compare('wrap checkUrl to hold Back until the user confirms', {
    run: async ({ make, start, go, act, travel, patch, log }) => {
      make();
      let confirm;
      patch(Backbone.history, 'checkUrl', (checkUrl) => void (confirm = checkUrl));
      await start();
      await go('a');
      await travel(-1);
      log('asked');
      await act(confirm);
    },
    stock: 'home(null); a(null); asked; home(null)',
  });

  compare('put the URL back in a patch of loadUrl', {
    run: async ({ make, start, go, travel, patch, log }) => {
      make();
      await start();
      await go('a');
      patch(Backbone.History.prototype, 'loadUrl', () => {
        log('refused');
        Backbone.history.fragment = '';
        Backbone.history.navigate('a');
      });
      await travel(-1);
    },
    stock: 'home(null); a(null); refused',
  });

  compare('refuse Back in a subclass of History', {
    run: async ({ make, start, go, travel }) => {
      Backbone.history = new (Backbone.History.extend({ checkUrl: () => false }))();
      make();
      await start();
      await go('a');
      await travel(-1);
    },
    stock: 'home(null); a(null)',
  });

  compare('read what a patch of stop returns', {
    run: async ({ make, start, patch, log }) => {
      make();
      patch(Backbone.History.prototype, 'stop', (stop) => (stop(), 'stopped'));
      await start();
      log(Backbone.history.stop());
    },
    stock: 'home(null); stopped',
  });

  compare('refuse stop in a patch, and keep its routes', {
    run: async ({ make, start, go, travel, patch }) => {
      make({
        routes: {
          '': 'home',
          a: 'a',
          b() {
            this.navigate('a', true);
          },
        },
      });
      patch(Backbone.History.prototype, 'stop', _.noop);
      await start();
      Backbone.history.stop();
      await go('b');
      await travel(-2);
    },
    stock: 'home(null); a(null); home(null)',
  });

  compare('wrap loadUrl to strip a language', {
    at: 'en/a',
    run: async ({ make, start, go, travel, patch }) => {
      make();
      patch(Backbone.history, 'loadUrl', (loadUrl, fragment) =>
        loadUrl(Backbone.history.getFragment(fragment).replace(/^en\//, '')),
      );
      await start();
      await go('en/b');
      await travel(-1);
    },
    stock: { hash: 'a(null); b(null); b(null); a(null)', pushState: 'a(null); b(null); a(null)' },
  });

  compare("strip a language in a patch of the prototype's loadUrl", {
    at: 'en/a',
    run: async ({ make, start, go, travel, patch }) => {
      make();
      patch(Backbone.History.prototype, 'loadUrl', (loadUrl, fragment) =>
        loadUrl(Backbone.history.getFragment(fragment).replace(/^en\//, '')),
      );
      await start();
      await go('en/b');
      await travel(-1);
    },
    stock: { hash: 'a(null); b(null); b(null); a(null)', pushState: 'a(null); b(null); a(null)' },
  });

  compare('count page views in a late patch of loadUrl', {
    run: async ({ make, start, go, travel, patch, log }) => {
      make();
      await start();
      patch(Backbone.History.prototype, 'loadUrl', (loadUrl, ...args) => {
        const isFound = loadUrl(...args);
        log('view', args, Backbone.history.fragment, isFound);
        return isFound;
      });
      await go('a', 'x');
      await travel(-1);
    },
    stock: 'home(null); a(null); view ["a"] a true; view ["x"] x false; a(null); view [] a true',
  });

  compare('refuse in a late patch of navigate', {
    run: async ({ make, start, go, patch }) => {
      make();
      await start();
      patch(
        Backbone.History.prototype,
        'navigate',
        (navigate, fragment, options) => fragment !== 'a' && navigate(fragment, options),
      );
      await go('a', 'b');
    },
    stock: 'home(null); b(null)',
  });

  compare('make trigger the default', {
    run: async ({ make, start, act, patch }) => {
      const router = make();
      patch(Backbone.History.prototype, 'navigate', (navigate, fragment, options) =>
        navigate(fragment, { trigger: true, ...options }),
      );
      await start();
      await act(() => router.navigate('a'));
    },
    stock: 'home(null); a(null)',
  });

  compare('force a page to run again in a patch of navigate', {
    run: async ({ make, start, go, patch }) => {
      make();
      patch(
        Backbone.History.prototype,
        'navigate',
        (navigate, ...args) => navigate(...args) ?? Backbone.history.loadUrl(args[0]),
      );
      await start();
      await go('a', 'a');
    },
    stock: {
      hash: 'home(null); a(null); a(null)',
      pushState: 'home(null); home(null); a(null); a(null)',
    },
  });

  compare('hold a navigation until the user confirms', {
    run: async ({ make, start, go, act, patch, log }) => {
      make();
      let confirm;
      patch(
        Backbone.history,
        'navigate',
        (navigate, ...args) => void (confirm = () => navigate(...args)),
      );
      await start();
      await go('a');
      log('asked');
      await act(confirm);
    },
    stock: 'home(null); asked; a(null)',
  });

  compare('use a subclass of History', {
    at: 'a.html',
    run: async ({ make, start, go, travel }) => {
      const History = Backbone.History.extend({
        getFragment(...args) {
          return Backbone.History.prototype.getFragment.apply(this, args).replace(/\.html$/, '');
        },
      });
      Backbone.history = new History();
      make();
      await start();
      await go('b.html');
      await travel(-1);
    },
    stock: 'a(null); b(null); a(null)',
  });

  compare('find a handler and its params', {
    run: async ({ make, start, act, log }) => {
      const router = make();
      await start();
      const { route, callback } = Backbone.history.handlers.find((it) => it.route.test('p/7?x'));
      log(router._extractParameters(route, 'p/7?x'));
      await act(() => callback('p/7'));
    },
    stock: 'home(null); ["7","x"]; p("7",null)',
  });

  compare("find the current route from the router's map", {
    run: async ({ make, start, log }) => {
      const router = make();
      await start();
      for (const [pattern, name] of Object.entries(router.routes)) {
        const regExp = router._routeToRegExp(pattern);
        if (regExp.test('p/7')) {
          log(
            name,
            router._extractParameters(regExp, 'p/7'),
            String(regExp) === String(Backbone.Router.prototype._routeToRegExp(pattern)),
          );
        }
      }
    },
    stock: 'home(null); p ["7",null] true',
  });

  compare('remove a route by its RegExp, and uncover another', {
    run: async ({ make, start, go }) => {
      const router = make({ routes: { a: 'a', '*all': 'b' } });
      const source = String(router._routeToRegExp('a'));
      Backbone.history.handlers = Backbone.history.handlers.filter(
        ({ route }) => String(route) !== source,
      );
      await start();
      await go('a');
    },
    stock: 'b(null,null); b("a",null)',
  });

  compare('empty the handlers, and make a new router', {
    run: async ({ make, handler, start, go }) => {
      make();
      await start();
      Backbone.history.stop();
      Backbone.history.handlers.length = 0;
      make({ routes: { ':any': handler('new') } });
      await start();
      await go('a', 'p/1');
    },
    stock: 'home(null); new("a",null)',
  });

  compare('append a handler as a last resort', {
    run: async ({ make, handler, start, go }) => {
      make();
      Backbone.history.handlers.push({ route: /.*/, callback: handler('rest') });
      await start();
      await go('x', 'a', 'A');
    },
    stock: 'home(null); rest("x"); a(null); rest("A")',
  });

  compare('reverse the handlers', {
    run: async ({ make, start, go }) => {
      make({ routes: { a: 'a', ':any': 'b' } });
      Backbone.history.handlers.reverse();
      await start();
      await go('a');
    },
    stock: 'b("a",null)',
    warns: ['":any" takes every URL of "a"'],
  });

  compare('wrap the callbacks of the handlers', {
    run: async ({ make, start, go, patch, log }) => {
      make();
      for (const it of Backbone.history.handlers) {
        patch(it, 'callback', (callback, fragment) =>
          fragment === 'a' ? log('refused') : callback(fragment),
        );
      }
      await start();
      await go('a', 'b');
    },
    stock: 'home(null); refused; b(null)',
  });

  compare('replace a route in place, in a patch of route', {
    run: async ({ make, handler, start, go, patch }) => {
      patch(Backbone.History.prototype, 'route', (route, regExp, callback) => {
        const old = Backbone.history.handlers.find((it) => String(it.route) === String(regExp));
        if (old) old.callback = callback;
        else route(regExp, callback);
      });
      make().route('a', 'a', handler('new'));
      await start();
      await go('a');
    },
    stock: 'home(null); new(null)',
  });

  compare('load routes on demand, in a catch-all', {
    at: 'a',
    run: async ({ make, start, log }) => {
      make({
        routes: {
          '*all': () => {
            log('load');
            make({ routes: { a: 'a' } });
            Backbone.history.loadUrl();
          },
        },
      });
      await start();
    },
    stock: 'load; a(null)',
  });

  compare('listen to checkUrl on hashchange as well', {
    run: async ({ make, start, go, act }) => {
      make();
      await start();
      $(window).on('hashchange', Backbone.history.checkUrl);
      await go('a');
      await act(() => void (location.hash = 'x'));
      await go('b');
    },
    stock: 'home(null); a(null); b(null)',
  });
});
