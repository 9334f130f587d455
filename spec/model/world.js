import Backbone from 'backbone';
import {
  keep,
  outlets,
  perUser,
  pluginHooks,
  requests,
  Route,
  Router,
  shell,
  sticky,
} from 'backbone.vagus';
import { deferred } from '../support/waiting.js';
import { Drafts } from './drafts.js';
import { Failures } from './failures.js';
import { Login } from './login.js';
import { Reads } from './reads.js';
import { Records } from './records.js';
import { Users } from './users.js';

/** An app with every kind of route, whose slow work waits until the sequence releases it. */
export class World {
  /** Work that is waiting. */
  gates = [];
  /** Every route whose `show` began. */
  routes = [];
  /** Every route that was built. */
  built = [];
  /** The URL of the page on screen, and that of the latest failure since. */
  page;
  failed;
  /** The URLs that other code has pushed since, or that the page on screen does not answer for. */
  foreign = new Set();
  guard = 'allow';
  /** Whether the page `away` leaves for another document. */
  mayLeave = false;
  /** Started transitions that have not ended. For a refresh, it has the URLs that have left its page behind. */
  open = new Map();
  faults = [];
  login = new Login(this);
  users = new Users(this);
  /** What has run or appeared of a protected page while the user was locked out, or was another. */
  leaks = [];
  records = new Records(this, () => this.#later());
  reads = new Reads(this);
  drafts = new Drafts(this);
  failures = new Failures(this);
  keeping = keep({ max: 3 });
  /** What has broken each of the promises about a page's life. */
  broken = {
    data: [],
    drafts: [],
    hidden: [],
    recovery: [],
    signals: [],
    polls: [],
    reads: [],
    deadEnds: [],
  };
  /** How many navigations have started. */
  starts = 0;
  /** How many pages have been put up: so far, and when waiting work was last released. */
  puts = 0;
  putsAtRelease = 0;
  #ajax = Backbone.ajax;
  #questions = 0;

  /**
   * Given two `hosts`, the pages have views, which it `stacks`, or `keeps` in the way that says. A `mixed` app has more routers, under a
   * shell. One that `owns` its reads has `requests`. One that `catches` has a `'*'` route. It lacks what `without` names, to show that the checks notice.
   */
  constructor({ hosts, stacks, keeps, mixed, owns, catches, without }) {
    Backbone.ajax = (options) => this.records.server.ajax(options);
    this.hasViews = !!hosts;
    const world = this;
    const Page = Route.extend({
      exits: 0,
      keep: keeps,
      initialize() {
        world.users.watch(this);
        world.built.push(this);
      },
      preventNavigation(to, options) {
        return world.drafts.guard(this, to, options, () => world.#askGuard());
      },
      show({ uriFragment }) {
        world.routes.push(this);
        world.put(uriFragment);
        if (uriFragment.includes('tenant=bad')) world.broken.data.push('a refused tenant');
        this.on('suspend resume', () => (this.isSuspended = !this.isSuspended));
        this.shows = uriFragment;
        const view = (this.view = hosts && document.createElement('section'));
        if (view) view.innerHTML = '<p data-outlet></p>';
        return this.afterShow?.().then(() => view) ?? view;
      },
      exit() {
        this.exits++;
        world.drafts.noteExit(this);
        return this.afterExit?.();
      },
    });
    const later = () => this.#later();
    const fetching = (fetch) => Page.extend({ fetch });
    const fetchingLater = (fetch) =>
      fetching(function () {
        return later().then(() => fetch.call(this));
      });
    const fail = () => {
      throw new Error('planned');
    };
    function redirect() {
      this.navigate('b', { trigger: true });
    }
    const { bail } = Route.prototype;
    const List = Page.extend({
      update({ uriFragment }) {
        world.put((this.shows = uriFragment));
      },
    });
    const Parent = List.extend({ fetch: ({ params }) => params.id === 'slow' && later() });
    const ErrorPage = Page.extend({
      show(data) {
        const view = Page.prototype.show.call(this, data);
        world.failed = data.uriFragment;
        return view;
      },
    });
    const refuseTenant = ({ query, transition }) =>
      query.tenant === 'bad' && transition.redirect('tenant');

    this.router = new Router({
      routes: {
        ':name': { route: Page, constraints: { name: /a|b|start\d/ } },
        plain: () => this.put('plain'),
        lazy: { load: () => later().then(() => Page) },
        'lazy-fail': { load: () => later().then(fail) },
        'table-fail': { route: Parent, children: () => later().then(fail) },
        'n/:id': {
          route: Parent,
          children: {
            x: Page,
            y: { load: async () => Page },
            z: { load: fail },
            slow: fetching(later),
          },
        },
        list: { name: 'list', route: List },
        section: { route: Parent, children: () => later().then(() => ({ x: Page })) },
        slow: fetching(later),
        slower: Page.extend({ filters: [{ before: later, after: later }] }),
        'slow-show': Page.extend({ afterShow: later }),
        'slow-exit': Page.extend({ afterExit: later }),
        fail: fetching(fail),
        'slow-fail': fetchingLater(fail),
        'bad-show': Page.extend({ afterShow: fail }),
        redirect: fetching(redirect),
        'slow-redirect': fetchingLater(redirect),
        bail: fetching(bail),
        'slow-bail': fetchingLater(bail),
        login: Page,
        modal: Page.extend({ outlet: 'modal' }),
        ...this.login.routes(Page, later),
        ...this.records.routes(Page, List, later),
        ...this.reads.routes(Page, List),
        'next-user': fetching(({ transition }) => {
          this.users.current++;
          transition.redirect(this.page);
        }),
        tenant: Page.extend({ filters: [{ before: refuseTenant }] }),
        away: fetching(({ transition }) => this.mayLeave && transition.leave('https://a.invalid/')),
      },
      statusRoutes: {
        401: Page,
        404: Page,
        500: ErrorPage,
        ...(catches && without !== '*' && { '*': ErrorPage }),
      },
      filters: mixed ? [this.login.shellFilter(later)] : [],
      preventNavigation: (to, options) =>
        this.drafts.protectedBy(this.router).length > 0 &&
        this.drafts.guard(this.router, to, options, () => this.#askGuard()),
      plugins: [
        sticky({ query: ['tenant'] }),
        hosts &&
          outlets({ main: hosts[0], modal: hosts[1] }, { mode: stacks ? 'stack' : 'screen' }),
        hosts && keeps && this.keeping,
        mixed && without !== 'shell' && shell(),
        mixed && without !== 'perUser' && perUser(() => this.users.current),
        owns && without !== 'requests' && requests(),
      ].filter(Boolean),
    });
    this.users.isWatched = mixed && !without;
    this.reads.isWatched = !!owns;
    if (catches) this.failures.watch();
    if (mixed) this.#addModules(Page);
    if (mixed) pluginHooks(this.router).listen(this.users.listeners);
    if (hosts) {
      pluginHooks(this.router).listen({
        reuse: (_screen, { routeData }) => this.put(routeData.uriFragment),
      });
    }
    this.router.error = (error, routeData) => {
      if (error.message !== 'planned') this.faults.push(error.stack);
      // The promise of a plain handler may fail after its navigation has ended.
      else if (this.open.has(routeData)) this.failed = routeData.uriFragment;
    };
    this.router.on('transition:start', (routeData) => {
      // Or else a router that goes round would freeze the spec and not fail it.
      if (++this.starts > 1000) {
        this.faults.push('navigations start without end');
        return this.router.destroy();
      }
      const { failed, page, foreign } = this;
      const { uriFragment, transition } = routeData;
      const isRefresh = transition.cause === 'reload' && uriFragment === page;
      this.open.set(
        routeData,
        isRefresh ? [failed, ...foreign].filter((it) => it && it !== page) : [],
      );
    });
    this.router.on('transition:end', ({ routeData, status }) => {
      // A page that the address has left behind may be refreshed. If that fails, the address stays.
      if (status !== 'completed') {
        for (const url of this.open.get(routeData) ?? []) this.foreign.add(url);
      }
      // Once the last user's page has gone, a redirect to a page that bails has nothing to return to.
      const isBlank = this.users.isWatched && !this.router.matched().length;
      if (status === 'cancelled' && isBlank && /bail(\?|$)/.test(routeData.uriFragment)) {
        this.foreign.add(routeData.uriFragment);
      }
      if (!this.open.delete(routeData)) this.faults.push('an end without a start');
    });
  }

  destroy() {
    this.drafts.clear();
    this.module?.destroy();
    this.router.destroy();
    Backbone.history.handlers = [];
    Backbone.ajax = this.#ajax;
  }

  /** The routes on screen, outermost first. */
  get onScreen() {
    const routes = [];
    // A plain handler has no route, but its parent has.
    const innermost = this.currentRoute ?? this.router.matched().at(-2)?.route;
    for (let route = innermost; route; route = route.parent) routes.unshift(route);
    return routes;
  }

  /** The innermost route on screen, whichever router has it. */
  get currentRoute() {
    return this.router.currentRoute ?? this.module?.currentRoute;
  }

  #addModules(Page) {
    const handler = (path) => () => this.put(this.login.noteRun(path));
    new Backbone.Router({ routes: { old: handler('old'), 'old-private': handler('old-private') } });
    new Backbone.Router({
      routes: { 'old-read': () => this.reads.bySuccess(this.router.location.uriFragment) },
    });
    const Private = Page.extend({
      preload: true,
      fetch: ({ uriFragment }) => this.login.noteRun(uriFragment),
    });
    const routes = { 'module-private': Private, 'handler-private': handler('handler-private') };
    this.module = new Router({ routes: { ...routes, module: Page.extend({ preload: true }) } });
  }

  replaceRoute() {
    const { route } = pluginHooks(this.router).routes('list')[0].definition;
    this.router.addRoutes({ list: { name: 'list', route: route.extend() } });
  }

  release(which) {
    if (this.gates.length) this.putsAtRelease = this.puts;
    this.gates.splice(which % this.gates.length, 1)[0]?.resolve();
  }

  put(uriFragment) {
    this.puts++;
    this.page = uriFragment;
    this.failed = undefined;
    this.foreign.clear();
  }

  #later() {
    const gate = deferred();
    this.gates.push(gate);
    return gate;
  }

  #askGuard() {
    // Without this, a router that never comes to rest would hang the spec and not fail it.
    if (++this.#questions > 200) return void this.faults.push('the guard is asked without end');
    const refuses = this.guard.startsWith('refuse');
    return this.guard.endsWith('later') ? this.#later().then(() => refuses) : refuses;
  }
}
