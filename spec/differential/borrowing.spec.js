// Apps that use the class, its prototype and its statics other than by `extend` and `new`.
/* global Backbone */
import { compare } from './compare.js';

const script = (work) => ({ code: `(${work})()` });

describe('As on Backbone, an app may', () => {
  compare('call navigate on a prototype', {
    replacesRouter: true,
    run: async ({ make, start, act }) => {
      const router = make();
      await start();
      await act(() => void Backbone.Router.prototype.navigate('a', { trigger: true }));
      await act(() => void Object.getPrototypeOf(router).navigate('b', { trigger: true }));
      make({ routes: {} }).constructor.prototype.navigate('p/1', true);
    },
    stock: 'home(null); a(null); b(null); p("1",null)',
  });

  compare('lend navigate to another object, or to none', {
    run: async ({ make, start, act, log }) => {
      const { navigate } = make();
      const holder = { navigate };
      await start();
      await act(() => log(holder.navigate('a', true) === holder));
      await act(() => void navigate('b', true));
    },
    stock: 'home(null); a(null); true; b(null)',
  });

  compare('call navigate on the prototype before there is a router', {
    replacesRouter: true,
    run: async ({ start, act, log }) => {
      await start();
      await act(() => void Backbone.Router.prototype.navigate('a'));
      log(Backbone.history.fragment);
    },
    stock: 'a',
  });

  compare('add a route on the prototype', {
    replacesRouter: true,
    run: async ({ make, handler, start, go }) => {
      make();
      Backbone.Router.prototype.route('q/:id', 'q', handler('q'));
      await start();
      await go('q/1', 'a');
    },
    stock: 'home(null); q("1",null); a(null)',
  });

  compare('have made a class before the swap, which calls the new one', {
    replacesRouter: true,
    before: [
      script(() => {
        window.Early = Backbone.Router.extend({
          constructor: function () {
            Backbone.Router.apply(this, arguments);
          },
          route() {
            return Backbone.Router.prototype.route.apply(this, arguments);
          },
          navigate() {
            return Backbone.Router.prototype.navigate.apply(this, arguments);
          },
        });
      }),
    ],
    run: async ({ use, members, start, go }) => {
      use(new (window.Early.extend(members()))());
      await start();
      await go('a', 'p/1');
    },
    stock: 'home(null); a(null); p("1",null)',
  });

  for (const copy of ['extend', 'extendOwn', 'defaults']) {
    compare(`mix the prototype into a function of its own, by _.${copy}`, {
      input: `_.${copy}`,
      run: async ({ Router, use, members, start, go }, mix) => {
        function App() {
          Router.apply(this, arguments);
        }
        mix(App.prototype, Router.prototype, members());
        use(new App());
        await start();
        await go('a', 'p/1');
      },
      stock: 'home(null); a(null); p("1",null)',
    });
  }

  compare('give the class a copy of its prototype, as backbone-routing does', {
    run: async ({ Router, use, members, start, go }) => {
      Router.prototype = { ...Router.prototype, constructor: Router };
      use(new (Router.extend(members()))());
      await start();
      await go('a', 'p/1');
    },
    stock: 'home(null); a(null); p("1",null)',
  });

  compare('use a router as the prototype of a class', {
    run: async ({ Router, use, handler, start, go }) => {
      function App() {
        Router.apply(this, arguments);
      }
      App.prototype = new Router();
      use(new App({ routes: { '': handler('home'), a: handler('a'), 'p/:id': handler('p') } }));
      await start();
      await go('a', 'p/1');
    },
    stock: 'home(null); a(null); p("1",null)',
  });

  const inheritChecks = script(() => {
    const { extend } = Backbone.Router;
    Backbone.Router.extend = function (members) {
      const child = extend.apply(this, arguments);
      child.prototype.checks = [...(this.prototype.checks ?? []), ...(members.checks ?? [])];
      return child;
    };
    Backbone.Router.separator = '+';
  });

  for (const order of ['before', 'after']) {
    compare(`patch extend and add a static, ${order} we load`, {
      [order]: [inheritChecks],
      run: ({ Router, log }) => {
        const App = Router.extend({ checks: ['login'] }).extend({ checks: ['role'] }, { id: 7 });
        log(new App().checks.join(App.separator), App.id, App.__super__.checks);
      },
      stock: 'login+role 7 ["login"]',
    });
  }

  compare('have put a native class in the place of Backbone.Router', {
    before: [
      script(() => {
        Backbone.Router = class extends Backbone.Router {
          #calls = 0;
          navigate(...args) {
            this.calls = ++this.#calls;
            return super.navigate(...args);
          }
        };
      }),
    ],
    run: async ({ Router, use, members, handler, start, go, log }) => {
      class App extends Router {}
      Object.assign(App.prototype, members());
      const router = use(new App());
      use(new Router({ routes: { q: handler('q') } }));
      await start();
      await go('a', 'q');
      log(router.calls);
    },
    stock: 'home(null); a(null); q(null); 2',
  });
});
