// The public types of a navigation: its options, the data that hooks receive, and its outcome.
import type { TargetIn } from './targets.js';
import type { Meta } from './register.js';
import type { Bag, Open, Query, RawParams } from './values.js';

/** The route that a URL matches, and the values in that URL. They are not parsed by any schema. */
export interface RouteMatch {
  name: string | undefined;
  pattern: string | RegExp | undefined;
  params: RawParams;
  query: Query;
  /** The anchor, decoded and without its `#`. */
  hash: string;
}

/**
 * A URL's match, with the `state` of its history entry. `uriFragment` is the path and the query.
 */
export interface RouteLocation extends RouteMatch {
  state: Bag;
  uriFragment: string;
}

/**
 * One level of the page on screen, as returned by `router.matched()`. Nested routes have one each.
 */
export interface Level extends Pick<RouteMatch, 'name' | 'pattern'> {
  /** The fragment (the URL within the app) that leads to this level, as for a breadcrumb link. */
  url: string;
  /** The `meta` of this level's own definition, not merged with its parent's. */
  meta: Meta;
  /** The Route instance, or `undefined` if the route is a handler function. */
  route: Open;
}

/** What started a navigation. `pop` is Back or Forward, and a redirect counts as `replace`. */
export type Cause = 'initial' | 'push' | 'replace' | 'pop' | 'reload' | 'preload';

/** `routeData.transition`: describes the navigation that a hook runs for, and can redirect it. */
export interface TransitionInfo extends Pick<RouteLocation, 'name' | 'pattern' | 'hash' | 'state'> {
  meta: Meta;
  cause: Cause;
  /** The location on screen when this navigation began; `null` on the first load. */
  from: RouteLocation | null;
  /** Aborts when the navigation is cancelled or fails. */
  readonly signal: AbortSignal;
  /** Goes to `target` instead of this page. */
  redirect: <Name extends string>(target: TargetIn<unknown, unknown, Name>) => void;
  /** Leaves the app for another document, such as a login service, instead of showing this page. */
  leave: (url: string | { readonly href: string }) => void;
}

/**
 * The argument of a navigation's hooks and filters. Add properties to it to pass data to later
 * hooks, as from `fetch` to `show`.
 */
export interface RouteData<P = Bag, Q = Bag> extends Bag {
  params: P;
  query: Q;
  uriFragment: string;
  readonly transition: TransitionInfo;
}

/**
 * How a navigation ended. `status` is one of:
 * - `completed`: the page is shown, or no page had to be.
 * - `redirected`: another page is shown instead.
 * - `cancelled`: it was stopped early, as by a newer navigation or by `bail()`.
 * - `blocked`: a `preventNavigation` guard refused.
 * - `unchanged`: it led to the current URL, or there was no history entry to go to.
 * - `notfound`: no route matched, whether or not a 404 route is shown.
 * - `failed`: an error stopped it. See `error`.
 */
export interface Outcome {
  status:
    'completed' | 'redirected' | 'cancelled' | 'blocked' | 'unchanged' | 'notfound' | 'failed';
  routeData?: RouteData;
  error?: unknown;
}

export interface VisitOptions {
  /** Replaces the current history entry instead of adding one. */
  replace?: boolean;
  /** Whether to run the route. The default is `true` for `visit`, and `false` for `navigate`. */
  trigger?: boolean;
  /** Plain data to store with the history entry. It survives Back, Forward and a reload. */
  state?: Bag;
  /** Skips the `preventNavigation` guards. */
  force?: boolean;
  /** With `false`, the `scroll` plugin leaves the scroll position as it is. */
  scroll?: boolean;
  /** With `false`, the `announce` plugin leaves the focus where it is. */
  focus?: boolean;
}

export interface PatchOptions extends VisitOptions {
  /**
   * With `false`, your patch replaces the whole query or all params. By default it is merged in.
   */
  merge?: boolean;
}

/** The argument of the router's `blocked` event, which fires when a guard refuses a navigation. */
export interface Blocked {
  to: RouteLocation;
  /** Tries the navigation again, skipping the guards that have already answered. */
  retry: () => Promise<Outcome>;
}

/**
 * A `preventNavigation` guard. A truthy value, or a promise of one, blocks the navigation. `to` is
 * `null` when the tab is being closed or reloaded, or an error page would replace this page. When
 * `to` is `null`, the router cannot wait for a promise, so answer synchronously.
 */
export type Guard = boolean | ((to: RouteLocation | null, options: GuardOptions) => unknown);

export interface GuardOptions {
  /** Aborts when the guard's answer is no longer needed, so that you can close your dialog. */
  readonly signal: AbortSignal;
}

export interface RefreshOptions {
  /**
   * Use this for polling: no loading indicator is shown, and if the refresh fails, the page stays.
   */
  background?: boolean;
}

/**
 * Functions that run for each navigation: `before` ahead of `fetch`, and `after` once the page is
 * shown.
 */
export interface Filter<Owner = Open, Data = RouteData> {
  before?: (this: Owner, routeData: Data) => unknown;
  after?: (this: Owner, routeData: Data) => unknown;
}
