import Backbone from 'backbone';
import { backboneClass } from './extend.js';
import { ROUTE_BRAND } from './table/record.js';
import { NAVIGATOR, type Navigator } from './transition/navigator.js';
import { SCREEN, type Screen } from './transition/screen.js';
import type { Route as RouteInstance, RouteConstructor, RouteOptions } from './types/classes.js';

type Linked = RouteInstance & { [SCREEN]?: Screen; _router?: unknown };

// A route's own tests may give it a stand-in for a router, or none.
const navigatorOf = ({ _router }: Linked) =>
  (_router as { [NAVIGATOR]?: Navigator } | undefined)?.[NAVIGATOR];

const doNothing = (): void => undefined;

const prototype = {
  ...Backbone.Events,
  [ROUTE_BRAND]: true,
  filters: [],
  initialize: doNothing,
  fetch: doNothing,
  show: doNothing,
  exit: doNothing,

  navigate(this: Linked, ...args: Parameters<RouteInstance['navigate']>) {
    const navigate = () => (this._router as RouteOptions['router']).navigate(...args);
    const screen = this[SCREEN];
    if (screen) navigatorOf(this)?.navigateFrom(screen, navigate);
    else navigate();
    return this;
  },

  bail(this: Linked) {
    navigatorOf(this)?.bail(this[SCREEN]);
    return this;
  },
};

export type Route = RouteInstance;

/** One page of the app, or one level of a nested page. A new one is built for each navigation. */
export const Route = backboneClass(
  { prototype },
  function Route(this: Linked, ...args: [RouteOptions?]) {
    const router = args[0]?.router;
    // `_router` is backbone.sciatic's name for it, and safe from an app that has its own `router`.
    this._router = router;
    const given = {
      router,
      context: navigatorOf(this)?.setup.context ?? (router?.context as unknown),
    };
    for (const key of ['router', 'context'] as const) {
      if (!(key in this)) this[key] = given[key] as never;
    }
    this.initialize(...(args as [RouteOptions]));
  },
) as RouteConstructor;
