// The public type of a Route instance. src/route.ts implements it.
import type { Events } from 'backbone';
import type { RouteHooks } from './definitions.js';
import type { ParentIn, RouteDataOf } from './expectations.js';
import type { Overridable } from './members.js';
import type {
  Filter,
  Guard,
  GuardOptions,
  Outcome,
  RefreshOptions,
  RouteData,
  RouteLocation,
  VisitOptions,
} from './navigation.js';
import type { Context } from './register.js';
import type { LaterMembers, Router } from './router.js';
import type { Open, Result } from './values.js';

export interface RouteOptions {
  router: Router;
}

interface RouteMembers<Data> extends Events, RouteHooks<Data> {
  router: Router;
  /** The router's `context` option: your app's services. */
  context: Context;
  /** The parent route, if this route is nested. It is set after `initialize`. */
  parent: Open;
  /** The route data of the navigation that built this route. It is set after `initialize`. */
  routeData: Data;
  /**
   * On a route with children, a promise that settles when its `fetch` does. A child that needs its
   * parent's data can `await this.parent.ready`.
   */
  ready: Promise<unknown>;

  /** Called when the route is built. */
  initialize(options: RouteOptions): void;
  /** Loads the page's data, while the previous page is still on screen. It may return a promise. */
  fetch(routeData: Data): unknown;
  /** Renders the page, after `fetch` has finished. It may return a promise. */
  show(routeData: Data): unknown;
  /** Cleans up when the route is left. It is called exactly once, and only if `show` was called. */
  exit(): unknown;
  /**
   * Calls the router's `navigate`. If this route has not been shown yet, the call is a redirect.
   */
  navigate(fragment: string, options?: VisitOptions | boolean): this;
  /** Cancels the navigation that is loading this route, without going anywhere else. */
  bail(): this;
}

/**
 * Members whose names an existing app may already use for its own. They have these types only
 * inside `Route.extend()`, and are `any` in a `class`.
 */
export interface LaterRouteMembers {
  /** Aborts when the route exits, or when its navigation ends before the route is shown. */
  readonly signal: AbortSignal;
}

/** The settings that a route may define, in addition to hooks such as `fetch` and `show`. */
export interface RouteSettings<Owner, Data> {
  filters?: Result<readonly Filter<Owner, Data>[]>;
  preventNavigation?: Guard;
  /**
   * With `true`, `router.preload()` may run this route's before filters and `fetch` ahead of time.
   */
  preload?: boolean;
  /** The text that the `announce` plugin sets as `document.title`. */
  title?: string | ((routeData: Data) => string);
  /**
   * Where the `outlets` plugin mounts the view: a key of the map passed to `outlets()`, or a
   * selector.
   */
  outlet?: string;
}

/**
 * A route without a type argument. Settings such as `title` are not declared here, so a subclass
 * may use those names for anything.
 */
export interface Route extends RouteMembers<RouteData>, Overridable<'refresh' | 'signal'> {}

/** A route that declares its params, query or data, as in `Route<{ pattern: 'posts/:id' }>`. */
export interface TypedRoute<Expected>
  extends
    RouteMembers<RouteDataOf<Expected>>,
    Omit<RouteSettings<Open, RouteDataOf<Expected>>, 'preventNavigation'>,
    Overridable<'refresh' | 'signal'> {
  /** For type checking only. This property does not exist at run time. */
  readonly '~expects': Expected;

  router: Router & LaterMembers;
  parent: ParentIn<Expected, Open>;
  /**
   * Return a truthy value, or a promise of one, to stop the user from leaving. `to` is `null` when
   * the tab is being closed or reloaded, or an error page would replace this page. When `to` is
   * `null`, the router cannot wait for a promise, so answer synchronously.
   */
  preventNavigation?(to: RouteLocation | null, options?: GuardOptions): unknown;
  /**
   * Returns a view or an element, which the `skeletons` plugin shows while this route is slow to
   * load.
   */
  skeleton?(routeData: RouteDataOf<Expected>): unknown;
  /** Like `router.refresh()`, but runs `fetch` again for this route only. */
  refresh(options?: RefreshOptions): Promise<Outcome>;
}
