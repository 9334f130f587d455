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
  context: Context;
  /** The route one level up. */
  parent: Open;
  /** The route data of the navigation that built this route. */
  routeData: Data;
  /** On a route with children: settles as its `fetch` does. */
  ready: Promise<unknown>;

  initialize(options: RouteOptions): void;
  fetch(routeData: Data): unknown;
  show(routeData: Data): unknown;
  exit(): unknown;
  /** The router's `navigate`. Before `show`, it is a redirect. */
  navigate(fragment: string, options?: VisitOptions | boolean): this;
  /** Cancels the navigation without going elsewhere. */
  bail(): this;
}

/** An app's class may have taken the name already, so it is typed only where no class is in between. */
export interface LaterRouteMembers {
  /** Aborts when the route exits, or is never shown. */
  readonly signal: AbortSignal;
}

/** What a route may define, beside its hooks. */
export interface RouteSettings<Owner, Data> {
  filters?: Result<readonly Filter<Owner, Data>[]>;
  preventNavigation?: Guard;
  /** Lets `router.preload` run the before filters and `fetch`. */
  preload?: boolean;
  /** For the `announce` plugin. */
  title?: string | ((routeData: Data) => string);
  /** For the `outlets` plugin: a key of its map, or a selector. */
  outlet?: string;
}

/** A route that does not say what it expects. Its class may use the names of the settings as it likes. */
export interface Route extends RouteMembers<RouteData>, Overridable<'refresh' | 'signal'> {}

export interface TypedRoute<Expected>
  extends
    RouteMembers<RouteDataOf<Expected>>,
    Omit<RouteSettings<Open, RouteDataOf<Expected>>, 'preventNavigation'>,
    Overridable<'refresh' | 'signal'> {
  /** Carries the type of what it expects. It has no value. */
  readonly '~expects': Expected;

  router: Router & LaterMembers;
  parent: ParentIn<Expected, Open>;
  /** Truthy blocks. The destination is `null` when the tab is closed or reloaded. */
  preventNavigation?(to: RouteLocation | null, options?: GuardOptions): unknown;
  /** For the `skeletons` plugin: a view or an element. */
  skeleton?(routeData: RouteDataOf<Expected>): unknown;
  /** The router's `refresh`, for this level alone. */
  refresh(options?: RefreshOptions): Promise<Outcome>;
}
