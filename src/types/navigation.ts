import type { TargetIn } from './targets.js';
import type { Meta } from './register.js';
import type { Bag, Open, Query, RawParams } from './values.js';

export interface RouteMatch {
  name: string | undefined;
  pattern: string | RegExp | undefined;
  params: RawParams;
  query: Query;
  /** The anchor, decoded and without its `#`. */
  hash: string;
}

export interface RouteLocation extends RouteMatch {
  state: Bag;
  uriFragment: string;
}

/** One level of the page on screen. */
export interface Level extends Pick<RouteMatch, 'name' | 'pattern'> {
  /** The fragment that leads to this level. */
  url: string;
  /** The definition's own, not merged with its parent's. */
  meta: Meta;
  /** Missing for a plain handler. */
  route: Open;
}

export type Cause = 'initial' | 'push' | 'replace' | 'pop' | 'reload' | 'preload';

export interface TransitionInfo extends Pick<RouteLocation, 'name' | 'pattern' | 'hash' | 'state'> {
  meta: Meta;
  cause: Cause;
  /** The location on screen when this navigation began; `null` on the first load. */
  from: RouteLocation | null;
  /** Aborts when the navigation is cancelled or fails. */
  readonly signal: AbortSignal;
  redirect: <Name extends string>(target: TargetIn<unknown, unknown, Name>) => void;
  /** Goes to another document, such as a login service, in place of this page. */
  leave: (url: string | { readonly href: string }) => void;
}

/** The one argument of every hook. Hooks attach to it what later hooks need. */
export interface RouteData<P = Bag, Q = Bag> extends Bag {
  params: P;
  query: Q;
  uriFragment: string;
  readonly transition: TransitionInfo;
}

export interface Outcome {
  status:
    'completed' | 'redirected' | 'cancelled' | 'blocked' | 'unchanged' | 'notfound' | 'failed';
  routeData?: RouteData;
  error?: unknown;
}

export interface VisitOptions {
  replace?: boolean;
  trigger?: boolean;
  state?: Bag;
  /** Skips the leave guards. */
  force?: boolean;
  /** `false` asks the `scroll` plugin to keep the position. */
  scroll?: boolean;
  /** `false` asks the `announce` plugin to leave the focus where it is. */
  focus?: boolean;
}

export interface PatchOptions extends VisitOptions {
  /** `false` drops the keys that the patch does not name. */
  merge?: boolean;
}

export interface Blocked {
  to: RouteLocation;
  /** Repeats the navigation, without asking again the guards that have answered. */
  retry: () => Promise<Outcome>;
}

/** Truthy blocks. The destination is `null` when the tab is closed or reloaded. */
export type Guard = boolean | ((to: RouteLocation | null, options: GuardOptions) => unknown);

export interface GuardOptions {
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

export interface RefreshOptions {
  /** For polling: nothing shows that it is under way, and if it fails, the page stays. */
  background?: boolean;
}

export interface Filter<Owner = Open, Data = RouteData> {
  before?: (this: Owner, routeData: Data) => unknown;
  after?: (this: Owner, routeData: Data) => unknown;
}
