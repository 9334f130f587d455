// The public Route.
import Backbone from 'backbone';
import { ignore } from './app/calls.js';
import type { Screen } from './app/model.js';
import { signalOfScreen } from './app/screen.js';
import { OWNER } from './backbone/membership.js';
import { contextOf, type Configured } from './backbone/settings.js';
import { backboneClass } from './extend.js';
import { lendMember } from './history/wrap.js';
import { bail, navigateFrom, refresh } from './navigation/commands.js';
import { SCREEN } from './pipeline/casting.js';
import { ROUTE_BRAND } from './table/record.js';
import { checkVersion, VERSION } from './table/version.js';
import type { RouteConstructor } from './types/classes.js';
import type { Expectations } from './types/expectations.js';
import type { RefreshOptions } from './types/navigation.js';
import type { Route as RouteInstance, RouteOptions, TypedRoute } from './types/route.js';

type Linked = RouteInstance & { [SCREEN]?: Screen; _router?: unknown };

// A route's own tests may give it a stand-in for a router, or none.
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

lendMember(prototype, 'signal', function (this: Linked) {
  // A route has no screen yet while its `initialize` runs, and none at all in its own tests.
  const screen = this[SCREEN] ?? ownerAbove(this)?.app.building;
  return screen ? signalOfScreen(screen) : new AbortController().signal;
});

export type Route<Expected extends Expectations = never> = [Expected] extends [never]
  ? RouteInstance
  : TypedRoute<Expected>;

/** One page of the app, or one level of a nested page. A new one is built for each navigation. */
export const Route = backboneClass(
  { prototype },
  function Route(this: Linked, ...args: [RouteOptions?]) {
    if (OWNER in this) {
      throw new TypeError(
        "A Route class was run as a handler. Let your route() call the one of this package's Router.",
      );
    }
    const router = args[0]?.router;
    // `_router` is backbone.sciatic's name for it, and safe from an app that has its own `router`.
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
