// Each method of Backbone's Router and History, replaced in each way that apps use.
/* global Backbone */
import { compare } from './compare.js';

// A wrapper gets the original, the object and the arguments. `stock` is what `tour` then logs.
const ROUTER = {
  preinitialize: {
    wrapper: (_, router) => (router.routes = { a: 'b' }),
    stock: 'b(null); b(null)',
  },
  initialize: {
    wrapper: (_, router) => router.route('a', 'b'),
    warns: ['"a" takes every URL of "a"'],
    stock: 'home(null); b(null); p("1",null); b(null)',
  },
  route: {
    wrapper: (route, _, pattern, ...rest) =>
      route(pattern === 'b' ? 'a' : pattern === 'a' ? 'b' : pattern, ...rest),
    stock: 'home(null); b(null); p("1",null); b(null)',
  },
  execute: {
    wrapper: (execute, _, callback, args, name) =>
      name !== 'a' && execute(callback, [name, ...args]),
    stock: 'home("home",null); p("p","1",null)',
  },
  navigate: {
    wrapper: (navigate, _, fragment, options) =>
      navigate(fragment === 'a' ? 'b' : fragment, options),
    stock: 'home(null); b(null); p("1",null); b(null)',
  },
  _bindRoutes: {
    wrapper: (bind, router) => ((router.routes = { ...router.routes, a: 'b' }), bind()),
    stock: 'home(null); b(null); p("1",null); b(null)',
  },
  _routeToRegExp: {
    wrapper: (compile, _, pattern) =>
      pattern === 'a' ? /^never$/ : compile(pattern === 'b' ? ':any' : pattern),
    stock: 'home(null); b("a",null); p("1",null); b("a",null)',
  },
  _extractParameters: {
    wrapper: (extract, _, ...args) =>
      extract(...args)
        .slice(0, -1)
        .map(Number),
    stock: 'home(); a(); p(1); a()',
  },
};

const PLAIN = 'home(null); a(null); p("1",null); a(null)';

const HISTORY = {
  atRoot: {
    wrapper: () => false,
    url: '/#b',
    stock: { hash: 'b(null); a(null); p("1",null); a(null)', pushState: PLAIN },
  },
  matchRoot: {
    wrapper: (_, { location }) => !location.href.endsWith('1'),
    stock: 'home(null); a(null); a(null)',
  },
  decodeFragment: {
    wrapper: (decode, _, fragment) => decode(fragment).replace(/^\/a$/, '/b'),
    modes: ['pushState'],
    stock: 'home(null); a(null); p("1",null); b(null)',
  },
  getSearch: {
    wrapper: () => '',
    at: 'b?x=1',
    modes: ['pushState'],
    stock: 'b(null); a(null); p("1",null); a(null)',
  },
  getHash: {
    wrapper: (getHash) => getHash().replace(/^!/, ''),
    url: '/#!b',
    stock: 'b(null); a(null); p("1",null); a(null)',
  },
  getPath: {
    wrapper: (getPath) => getPath().replace(/\.html$/, ''),
    at: 'b.html',
    modes: ['pushState'],
    stock: 'b(null); a(null); p("1",null); a(null)',
  },
  getFragment: {
    wrapper: (getFragment, _, ...args) => getFragment(...args).replace(/\?.*/, ''),
    at: 'b?x=1',
    stock: 'b(null); a(null); p("1",null); a(null)',
  },
  start: {
    wrapper: (start, _, options) => start({ ...options, silent: true }),
    stock: 'a(null); p("1",null); a(null)',
  },
  stop: {
    wrapper: () => {},
    stock: `${PLAIN}; b(null)`,
  },
  route: {
    wrapper: (route, _, regExp, callback) => regExp.test('a') || route(regExp, callback),
    stock: 'home(null); p("1",null)',
  },
  checkUrl: {
    wrapper: () => false,
    stock: 'home(null); a(null); p("1",null)',
  },
  loadUrl: {
    wrapper: (loadUrl, history, fragment) =>
      history.getFragment(fragment) !== 'a' && loadUrl(fragment),
    stock: 'home(null); p("1",null)',
  },
  notfound: {
    wrapper: (_, history) => history.navigate('b', { trigger: true, replace: true }),
    at: 'nowhere',
    stock: 'b(null); a(null); p("1",null); a(null)',
  },
  navigate: {
    wrapper: (navigate, _, fragment, options) =>
      navigate(fragment === 'a' ? 'b' : fragment, options),
    stock: 'home(null); b(null); p("1",null); b(null)',
  },
  _updateHash: {
    wrapper: (update, _, location, fragment, replace) => update(location, `/${fragment}`, replace),
    modes: ['hash'],
    stock: PLAIN,
  },
};

/** Runs in the page, also as a script of its own. */
function install(target, name, wrapper, inherited = target[name]) {
  target[name] = function (...args) {
    return wrapper(inherited.bind(this), this, ...args);
  };
}

async function tour({ Router, members, use, start, go, travel, act }, { place, install }) {
  const Subclass = Router.extend(members());
  if (place === 'a subclass of Router') install(Subclass.prototype);
  use(new Subclass());
  if (place === 'Backbone.history, once a router is made') install(Backbone.history);
  await start();
  await go('a', 'p/1');
  await travel(-1);
  await act(() => Backbone.history.stop());
  await go('b');
}

function compareEach(className, methods, overrides) {
  for (const [name, { wrapper, ...program }] of Object.entries(methods)) {
    const installer = `(target) => (${install})(target, '${name}', ${wrapper})`;
    const script = { code: `(${installer})(Backbone.${className}.prototype)` };
    const places = {
      ...Object.fromEntries(overrides.map((place) => [place, {}])),
      'the prototype, before we load': { before: [script] },
      'the prototype, after we load': { after: [script] },
    };
    for (const [place, scripts] of Object.entries(places)) {
      // Routes that are added already have been through `route`.
      if (name === 'route' && place.includes('once')) continue;
      // The constructor of History has bound `checkUrl` before any patch of the prototype.
      const unheard = name === 'checkUrl' && place.includes('prototype') && { stock: PLAIN };
      const input = overrides.includes(place)
        ? `{ place: '${place}', install: ${installer} }`
        : '{}';
      compare(`${className}#${name} on ${place}`, {
        ...program,
        ...scripts,
        ...unheard,
        input,
        run: tour,
      });
    }
  }
}

describe('As on Backbone, a patch counts:', () => {
  compareEach('Router', ROUTER, ['a subclass of Router']);
  compareEach('History', HISTORY, ['Backbone.history, once a router is made']);

  compare('the tables have every method', {
    modes: ['hash'],
    run: ({ log }) => {
      for (const { prototype } of [Backbone.Router, Backbone.History]) {
        const isOwn = (name) => typeof prototype[name] === 'function' && !Backbone.Events[name];
        log(Object.keys(prototype).filter(isOwn));
      }
    },
    stock: [ROUTER, HISTORY].map((table) => JSON.stringify(Object.keys(table))).join('; '),
  });
});
