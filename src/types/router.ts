// The public type of a Router instance, and of its options. src/router.ts implements it.
import type { Events, Router as BackboneRouter } from 'backbone';
import type { Definition, Linked, Routes } from './definitions.js';
import type { Overridable } from './members.js';
import type { SoundTable } from './mounting.js';
import type {
  Filter,
  Guard,
  Level,
  Outcome,
  PatchOptions,
  RefreshOptions,
  RouteData,
  RouteLocation,
  RouteMatch,
  VisitOptions,
} from './navigation.js';
import type { Context } from './register.js';
import type { HasTable, TargetIn } from './targets.js';
import type { Bag, Open, QueryInput, QueryPatch, Result } from './values.js';

/** A function that extends a router. It may return a clean-up function, which `destroy()` calls. */
export type Plugin = (router: Router) => (() => void) | void;

/**
 * The router's options. Each can also be set as a property of the prototype, a class field, or a
 * method that returns the value.
 */
export interface RouterSettings<Owner = Router> {
  /** Functions to run before and after each of this router's routes, such as a login check. */
  filters?: Result<readonly Filter<Owner>[]>;
  /**
   * Error pages, by the error's `status`. The 404 route also runs when no route of any router
   * matches, and the `'*'` route runs for any other failure.
   */
  statusRoutes?: Result<Record<number | string, Definition>>;
  plugins?: Result<readonly Plugin[]>;
  /** Your app's services, such as an API client. Every route receives them as `this.context`. */
  context?: Result<Context>;
  /** A leave guard for every page of this router. It is asked after the guards of the routes. */
  preventNavigation?: Guard;
  /**
   * Matches URLs exactly. By default, a URL that matches no route is tried again, ignoring letter
   * case, stray slashes and trailing punctuation.
   */
  strict?: Result<boolean>;
  /** Reads the whole fragment as the query of the `''` route, as in `#user=7&tab=posts`. */
  queryOnly?: Result<boolean>;
}

export interface RouterOptions<Table = Result<Routes>> extends RouterSettings, Bag {
  routes?: Table;
}

type BackboneMember = Exclude<keyof BackboneRouter, keyof Events>;

/**
 * Methods whose names an existing app may already use for its own. They have these types on
 * `new Router()` and with `.extend()`, and are `any` in a `class` that extends `Router`.
 */
export interface LaterMembers {
  /** Runs `fetch` again for the routes on screen, without rebuilding their views. */
  refresh(options?: RefreshOptions): Promise<Outcome>;
  /** Returns one item for each nested route on screen, outermost first, as for breadcrumbs. */
  matched(): Level[];
  /**
   * Whether the previous history entry belongs to this app, so that `back()` would not leave it.
   */
  canGoBack(): boolean;
}

export interface Router<Table = unknown>
  extends
    BackboneRouter,
    Omit<RouterSettings<Open>, BackboneMember | 'preventNavigation'>,
    Overridable<keyof LaterMembers> {
  routes: Open;
  context: Context;
  /** The router's leave guard. `options` is optional so that you can call the guard yourself. */
  preventNavigation?: boolean | ((to: RouteLocation | null, options?: Open) => unknown);
  /** For type checking only. This property does not exist at run time. */
  readonly '~routes'?: Table;
  /** The Route instance on screen. With nested routes, it is the innermost one. */
  currentRoute?: Open;
  /** The current URL and its match. It also follows a navigation with `trigger: false`. */
  readonly location: RouteLocation;

  initialize(options?: Open): void;
  /** Adds one route, which takes precedence over the existing routes. */
  route(pattern: string | RegExp, name: string, callback?: Exclude<Definition, string>): this;
  route(pattern: string | RegExp, definition: Definition): this;
  /**
   * Adds routes, which take precedence over the existing routes. If one definition is invalid, it
   * throws and adds none.
   */
  addRoutes<Added extends Routes>(routes: Added & SoundTable<Added>): this;
  /** Removes the routes with this name or pattern, and their children. */
  removeRoute(nameOrPattern: string | RegExp): this;
  /** Removes every route except those in `statusRoutes`. */
  clearRoutes(): this;

  /** As in Backbone, changes the URL, and runs its route only with `trigger: true`. */
  navigate(fragment: string, options?: VisitOptions | boolean): this;
  /**
   * Navigates to a target, which is a fragment such as `'posts/7'` or
   * `{ name, params, query, hash }`, and runs its route. The promise resolves with the outcome, and
   * never rejects. An unknown name or a missing param throws at once.
   */
  visit<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
    options?: VisitOptions,
  ): Promise<Outcome>;
  /**
   * Goes back without leaving the app: to the nearest earlier history entry at `to` or, without
   * `to`, to the previous entry. If there is no such entry, it replaces the current one with
   * `fallback`, which defaults to `to`.
   */
  back<F, G, To extends string = string, Fallback extends string = string>(
    this: HasTable<F, G>,
    options: { to?: TargetIn<F, G, To>; fallback?: TargetIn<F, G, Fallback> },
  ): Promise<Outcome>;
  /** Goes back one history entry, like the browser's Back button. This may leave the app. */
  back(): Promise<Outcome>;
  /** Goes forward one history entry. If there is none, the outcome is `unchanged`. */
  forward(): Promise<Outcome>;
  /** Moves through the history by `steps` entries. A negative number goes back. */
  go(steps: number): Promise<Outcome>;
  /** Runs the routes of the current URL again from the start, including the parent routes. */
  reload(): Promise<Outcome>;
  /**
   * Shows the page in `statusRoutes` for `status`, or else the `'*'` page, without changing the
   * URL.
   */
  dispatch(status: number | string): Promise<Outcome>;
  /** Navigates to the current URL with some query keys changed. `undefined` removes a key. */
  setQuery(patch: QueryPatch, options?: PatchOptions): Promise<Outcome>;
  /** Navigates to the current route with some of its params changed. */
  setParams(patch: QueryInput | string, options?: PatchOptions): Promise<Outcome>;
  /** Merges `patch` into the state of the current history entry, without navigating. */
  setState(patch: Bag): this;
  /** Loads a target's code ahead of a visit, and its data too if the route has `preload: true`. */
  preload<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): Promise<void>;

  /** Returns the fragment for a target, such as `posts/7`. For a link, use `href()`. */
  url<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): string;
  /** Returns the value for an `<a href>` to a target, including the root or the `#`. */
  href<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
  ): string;
  /** Returns the route and params that a fragment matches, or `null`. It does not navigate. */
  match(fragment: string): RouteMatch | null;
  /**
   * Whether the current URL has the target's path and query values. Unless `exact`, a nested path
   * counts too: `posts` is active at `posts/7`. Use it to highlight a menu item.
   */
  isActive<F, G, Name extends string = string>(
    this: HasTable<F, G>,
    target: TargetIn<F, G, Name>,
    options?: { exact?: boolean },
  ): boolean;

  /**
   * Called to run each Route class that matches. Override it to intercept navigations, and call the
   * parent method to let one continue.
   */
  onNavigate(data: Linked): Promise<Open>;
  /** Called with each error that nothing else has handled. By default, it logs to the console. */
  error(error: Open, routeData?: RouteData): unknown;
  /**
   * Cancels the router's navigations, exits its routes, and removes its handlers, listeners and
   * plugins.
   */
  destroy(): this;
}
