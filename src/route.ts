// The public `Route` class. Its methods only delegate, and types/route.ts documents them. The
// router links each route that it builds to a screen (its record of one level of a page).
import Backbone from 'backbone';
import { ignore } from './app/calls.js';
import type { Screen } from './app/model.js';
import { signalOfScreen } from './app/screen.js';
import { OWNER } from './backbone/membership.js';
import { contextOf, type Configured } from './backbone/settings.js';
import { backboneClass } from './extend.js';
import { defineOverridableGetter } from './history/wrap.js';
import { bail, navigateFrom, refresh } from './navigation/commands.js';
import { SCREEN } from './pipeline/casting.js';
import { ROUTE_BRAND } from './table/record.js';
import { checkVersion, VERSION } from './table/version.js';
import type { RouteConstructor } from './types/classes.js';
import type { Expectations } from './types/expectations.js';
import type { RefreshOptions } from './types/navigation.js';
import type { Route as RouteInstance, RouteOptions, TypedRoute } from './types/route.js';

type Linked = RouteInstance & { [SCREEN]?: Screen; _router?: unknown };

// Returns the internal state of the route's router. There is none if a unit test has built the
// route with a fake router, or without one.
const ownerAbove = ({ _router }: Linked) =>
  (_router as { [OWNER]?: Configured } | undefined)?.[OWNER];

const prototype = {
  ...Backbone.Events,
  [ROUTE_BRAND]: VERSION,
  filters: [],
  initialize: ignore,
  fetch: ignore,
  show: ignore,
  exit: ignore,

  navigate(this: Linked, ...args: Parameters<RouteInstance['navigate']>) {
    const navigate = () => (this._router as RouteOptions['router']).navigate(...args);
    const screen = this[SCREEN];
    if (screen) navigateFrom(screen, navigate);
    else navigate();
    return this;
  },

  bail(this: Linked) {
    const owner = ownerAbove(this);
    if (owner) bail(owner, this[SCREEN]);
    return this;
  },

  refresh(this: Linked, options?: RefreshOptions) {
    const screen = this[SCREEN];
    return screen
      ? refresh(screen.owner, options, screen)
      : Promise.resolve({ status: 'unchanged' });
  },
};

defineOverridableGetter(prototype, 'signal', function (this: Linked) {
  // While `initialize` runs, the route is not linked to its screen yet, so use the screen that is
  // being built. In a unit test there is no screen at all, and the signal never aborts.
  const screen = this[SCREEN] ?? ownerAbove(this)?.app.building;
  return screen ? signalOfScreen(screen) : new AbortController().signal;
});

export type Route<Expected extends Expectations = never> = [Expected] extends [never]
  ? RouteInstance
  : TypedRoute<Expected>;

/**
 * The base class for a page of the app, or for one level of a nested page. Subclass it, and define
 * `fetch` to load data and `show` to render. The router builds a new instance for each navigation,
 * unless the one on screen can stay.
 */
export const Route = backboneClass(
  { prototype },
  function Route(this: Linked, ...args: [RouteOptions?]) {
    if (OWNER in this) {
      throw new TypeError(
        "A Route class was run as a handler. Let your route() call the one of this package's Router.",
      );
    }
    const router = args[0]?.router;
    // Our methods use `_router`, because an app's subclass may have a `router` member of its own.
    // backbone.sciatic, whose apps can move to this package, uses the same name.
    this._router = router;
    const owner = ownerAbove(this);
    if (owner) checkVersion(owner.app.version);
    if (!Reflect.has(this, 'router')) this.router = router as Linked['router'];
    if (!Reflect.has(this, 'context')) {
      this.context = owner ? contextOf(owner) : (router?.context as unknown);
    }
    this.initialize(...(args as [RouteOptions]));
  },
) as RouteConstructor;

Object.assign(Route, {
  expects(this: RouteConstructor) {
    return this;
  },
});
