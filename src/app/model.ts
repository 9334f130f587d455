// The types of the router's internal state. The state is plain data, stored on `Backbone.history`
// under a registered symbol, so that two copies of this package can share one history. A copy that
// finds state of another version throws, so a change of shape needs a new version in
// table/version.ts.
//
// Words used below:
// - screen: one level of a page of nested routes. It holds a Route instance or a plain handler.
// - plain handler, plain router: a route that is a function; a `Backbone.Router` that is not ours.
// - guard: the `preventNavigation` of a route or a router.
// - transition: one navigation, from the call to its outcome.
// - visit: a transition that has matched a route of ours.
// - load: a visit or a preload.
// - attempt: a transition, a preload, or a move (a Back or Forward that has yet to happen).
// - status route: an entry of the `statusRoutes` option, such as `404` or `'*'`.
// - error page: a status route, or a view returned by a route's `error` hook. Either is shown in
//   place of the URL's own route.
//
// Imports point only from higher layers to lower ones. Where a lower layer must call a higher one,
// it goes through a field here, whose comment says who sets it.
import type { Events } from 'backbone';
import type { BackboneHistory } from '../history/address.js';
import type { Place } from '../history/native.js';
import type { Position } from '../history/position.js';
import type { RouteRecord } from '../table/record.js';
import type { Match, RouteTable } from '../table/table.js';
import type { Linked, Parser, RouteClass, RouteLike } from '../types/definitions.js';
import type { BuiltInListeners, Moment } from '../types/built-in.js';
import type { PluginObserver, PluginPage, PluginScreen, PluginStep } from '../types/hooks.js';
import type {
  Cause,
  Filter,
  Outcome,
  RouteData,
  RouteLocation,
  VisitOptions,
} from '../types/navigation.js';
import type { AnyTarget, Bag, Open, RawParams } from '../types/values.js';
import type { Url } from '../url/fragment.js';

/** What all routers on one `Backbone.history` share. */
export interface App {
  readonly version: number;
  readonly backbone: BackboneHistory;
  /** The routers, newest first. The array is replaced and never mutated, so loops are safe. */
  owners: readonly Owner[];
  /** Reports each step to observers. Set by hooks/reporter.ts when a plugin first observes. */
  reporter?: Reporter;
  /**
   * Called wherever a plugin may listen, mount a view or retain a screen. hooks/listeners.ts or
   * hooks/reporter.ts sets it to the object in hooks/host.ts when a plugin first listens or
   * observes.
   */
  pluginHost?: PluginHost;
  /**
   * Consulted wherever a router's filters, guard, listeners or routes are read. Set by
   * hooks/shell.ts, for the `shell` plugin.
   */
  shell?: Shell | undefined;
  /**
   * Called before the router runs hooks, handlers or listeners. Returns a function to call
   * afterwards. With this, a plugin can tell their HTTP requests from those of the page that called
   * the router. Set by hooks/listeners.ts, once a plugin listens for this.
   */
  beforeRouterWork?: (() => () => void) | undefined;
  /** The keys of the warnings that have been logged, so that each is logged only once. */
  readonly warnings: Set<string>;
  /** Our position in the browser's history. It exists only while `Backbone.history` is started. */
  position?: Position | undefined;
  /** True from the call of `Backbone.history.start` until its first `loadUrl`. */
  isStarting?: boolean;
  /**
   * Set while the browser is loading another document. We must not move through the history then,
   * as that would cancel the load. After `transition.leave()`, it holds that visit's URL, the
   * guards that have answered, and its `force` option.
   */
  departure?: { url?: Url | undefined; asked?: object[]; force?: boolean | undefined } | undefined;

  // Only life.ts changes these four.
  /** The navigation that is passing the guards or Backbone's `navigate`, before `loadUrl`. */
  readonly requested?: Transition | Move | undefined;
  /** The transition that is being dispatched, loaded or shown. Cleared when it ends. */
  readonly pending?: Transition | undefined;
  /**
   * The last transition that was `pending`, even if it has ended. An async add-on or `onNavigate`
   * override may call us after its transition has ended. Such a call is dropped if a newer
   * transition has begun.
   */
  readonly latest?: Transition;
  /** A move that the guards have allowed, until the browser has made it. */
  readonly allowed?: Move | undefined;

  /** The attempt whose hook is running right now. */
  running?: Transition | Preload | undefined;
  /** The preloads by their path and query, oldest first. */
  readonly preloads: Map<string, Preload>;

  /** The screens of the current page, outermost first. */
  readonly screens: Screen[];
  /** The route match of the page on screen. */
  shown?: Match;
  /** The hidden screens that plugins such as `keep` have retained. */
  readonly suspended: Set<Screen>;
  /** The screens of the last failed navigation, until another page is shown. */
  readonly failed: readonly Screen[];
  /** The screen whose route is being constructed. */
  building?: Screen | undefined;
  /** The calls of `refresh()` that are queued for the next refresh. */
  readonly refreshCalls: RefreshCall[];
  /** The promise of an unfinished async `exit`. It may outlast the navigation that began it. */
  exiting?: unknown;

  /** A cache: the last fragment that Backbone tested our routes against, and their matches. */
  lookup?: { fragment: string; url: Url; matches: Match[] } | undefined;
  /** The handler that `promoteWinner` has copied to the head of Backbone's list for one scan. */
  promoted?: object | undefined;
  /** Whether a plain router has added a handler to Backbone's list. */
  hasPlainHandlers?: boolean;
  /**
   * Set while a requested navigation is delayed by a few microtasks (see `hold` in origin.ts and
   * `runLater` in navigation/write.ts). Calling it lets that navigation go on now. A before filter
   * that settles passes its load as `origin`. If that filter has asked for the navigation, as the
   * timing shows or `isCertain` says, the navigation becomes a redirect of `origin`.
   */
  held?: ((origin?: Load, isCertain?: boolean) => void) | undefined;
  /** The fallback fragment of the latest `back({ fallback })`, to recognise a double tap. */
  lastFallback?: string;
  /**
   * For finding redirect loops (see `noteLateEnd`): the URLs of recent navigations whose hook
   * finished after they were cancelled.
   */
  lateEnds: string[];
  /** The transition that was pending when the last of those hooks finished. */
  lastOvertaker?: Transition | undefined;
  /**
   * Calls Backbone's own `checkUrl`, with the browser's latest event. Set by backbone/history.ts,
   * and called by navigation/traversal.ts.
   */
  checkUrl(): unknown;
  /**
   * Applies the options that new routers declare as class fields, which exist only after our
   * constructor has returned. Called on each use of a router. Set by backbone/membership.ts, and
   * implemented in backbone/settings.ts.
   */
  readFields(): void;
}

/** A route or a router that has a `preventNavigation`, and the router that it belongs to. */
export type GuardHolder = [holder: Bag, owner: Owner];

/**
 * The shell is one router whose filters, guard, plugins and status routes serve all others on the
 * history. A method that is passed a router's `own` value returns the value to use instead.
 */
export interface Shell {
  readonly owner: Owner;
  /**
   * Returns the plugin listeners that serve a router. `isForAll` means that the caller is going
   * through all routers, so the shell's listeners are returned only for the shell itself.
   */
  listeners(owner: Owner, isForAll?: boolean): readonly BuiltInListeners[];
  filters(load: Load, own: readonly Filter[]): readonly LoadFilter[];
  guards(own: GuardHolder[]): GuardHolder[];
  statusRecord(status: string): RouteRecord | undefined;
  tableWith(name: string, own: RouteTable): RouteTable;
  match(url: Url): Match | undefined;
  /** Wraps the handlers that the app has pushed straight into `Backbone.history.handlers`. */
  adoptHandlers(): void;
  /** Runs a plain router's handler as if it were a route of the shell, behind its filters. */
  openPlain(pattern: RegExp, call: () => unknown): void;
}

/**
 * A filter. One that comes from the shell has `shellRouter`, which is its `this`, and delays a
 * plain handler only if it returns a promise.
 */
export type LoadFilter = Filter & { readonly shellRouter?: RouterLike };

/** The parts of a navigation that only plugins need, and that an app without plugins omits. */
export interface PluginHost {
  /**
   * Throws unless the table in life.ts or screen.ts allows this change of phase. If a screen is
   * about to exit, also calls the plugins' `beforeExit`.
   */
  enterPhase(holder: Attempt | Screen, phase: Phase | ScreenPhase): void;
  tell(owner: Owner, moment: Moment, args: unknown[]): readonly unknown[];
  tellAll(app: App, moment: Moment, args: unknown[]): void;
  /** Lets plugins change a target. `isVisited` is true if the target's route is about to run. */
  retarget<Target extends AnyTarget>(owner: Owner, target: Target, isVisited?: boolean): Target;
  /** Returns the default `scroll` and `focus` options for `setQuery`. */
  optionsForQuery(app: App): VisitOptions;
  /**
   * Called after a navigation to the exact current URL, so that its anchor is scrolled to again.
   */
  afterUnchanged(transition: Transition): void;
  /**
   * Returns the fields of a transition that retries a failed page. If only one level has failed,
   * the retry asks fewer guards and does not scroll.
   */
  describeRetry(app: App): TransitionFields;
  /**
   * For when an `error` hook's view has replaced a child route, and only its parents are to be
   * refreshed in the background. Returns the failed URL's match, so that the refresh fetches for
   * the parents and does not retry the child. In any other case, returns `undefined`.
   */
  matchForParentsRefresh(app: App, isHarmless: IsHarmless | undefined): Match | undefined;
  beforeLoad(visit: Visit): void;
  /** Runs `call`, which calls a route's hook or a filter, and returns its result. */
  aroundHook(load: Load, name: PluginStep['name'], call: () => unknown, hook: unknown): unknown;
  /**
   * Runs `call`, which calls a plain handler through Backbone and its add-ons. Just before the
   * handler itself, `call` runs `prepareRun`, which returns whether the handler may run.
   */
  aroundHandler(
    visit: Visit,
    call: (prepareRun: () => boolean) => unknown,
    prepareRun: () => boolean,
  ): void;
  /**
   * Returns the existing screens that a load can use, outermost first: those that stay, and the
   * suspended ones that a plugin brings back.
   */
  revive(load: Load, staying: Screen[]): Screen[];
  /** Suspends a screen that is about to exit, if a plugin retains it. Returns whether one did. */
  retain(visit: Visit, screen: Screen): boolean;
  /** Offers the result of `show` to the plugins. Returns a truthy value if one has mounted it. */
  offerContent(visit: Visit, screen: Screen, content: unknown): unknown;
}

/** Reports the start, the steps and the end of each navigation to the plugins that observe. */
export interface Reporter {
  observers: readonly PluginObserver[];
  /** Gives an attempt its id and reports its start, unless it has an id already. */
  start(attempt: Attempt): void;
  watch<Work extends (...args: never[]) => unknown>(
    attempt: Attempt,
    name: PluginStep['name'],
    screen: Screen | undefined,
    work: Work,
    details?: Partial<PluginStep>,
  ): Work;
  /** Wraps `ask` so that each call is reported as a step of the guard of `holder`. */
  watchGuard<Ask extends (...args: never[]) => unknown>(
    attempt: Attempt,
    holder: Bag,
    ask: Ask,
  ): Ask;
  /** Wraps `build`, which constructs a route, so that observers see a step named `initialize`. */
  watchBuilding<Build extends () => unknown>(load: Load, screen: Screen, build: Build): Build;
  /** Wraps a parser of params or of the query, so that each call is reported as a step. */
  watchParser(load: Load, parser: Parser, pattern: RouteRecord['source']): Parser;
  /**
   * Called when a load waits for a `fetch` that has already started. The wait is reported as a step
   * if a preload started that `fetch`.
   */
  watchJoined(load: Load, screen: Screen, fetch: Fetch): void;
  end(attempt: Attempt, outcome: Outcome): void;
}

/** The members of a router that our internals call. Overriding one affects every navigation. */
export interface RouterLike extends Events, Bag {
  onNavigate(data: Linked): unknown;
  execute(callback: Open, args: Open[], name: string): unknown;
  error(error: unknown, routeData?: RouteData): unknown;
}

/** Our state for one router. The page belongs to the router whose route is on screen. */
export interface Owner {
  readonly app: App;
  readonly router: RouterLike;
  /** The original members of `Router.prototype`, to tell them from the app's overrides. */
  readonly builtIn: Bag;
  /** The Route class to use for a definition that has only an `element`. */
  readonly baseRoute: RouteClass;
  readonly table: RouteTable;
  /** The names of the router's methods that serve as plain handlers. */
  readonly methodNames: Set<string>;
  statusRecords: Map<string, RouteRecord>;
  strict: boolean;
  listeners: readonly BuiltInListeners[];
  /** The plugin that is being installed just now. */
  installing?: unknown;
  /**
   * Our wrapper around the router's `execute`, and the method that it wraps. `isSilent` means that
   * the next call is for a Route class, whose `route` events must wait until it is shown.
   */
  execute?: { wrapper: unknown; inner: unknown; isSilent: boolean };
  /** The match of the route that ran last, so that `router.location` need not match again. */
  lastMatch?: Match | undefined;
  /** Whether the current page is another router's. This router's guard is then not asked. */
  isAway: boolean;
  /** The last value that we gave `router.currentRoute`. Any other was assigned by the app. */
  published?: unknown;
  /**
   * Starts a navigation, for a redirect or a retry. backbone/membership.ts sets it to `navigate` of
   * navigation/request.ts, which the pipeline may not import.
   */
  navigate(fragment: string, options: VisitOptions, given: TransitionFields): void;
}

/**
 * The work of a load, written as a generator. Each `yield` passes a hook's result to steps.ts,
 * which waits if the result is a thenable, and resumes only if the load has not been cancelled.
 */
export type Steps = Generator<unknown, void, unknown>;

/** A callback for the outcome of an attempt, such as the `resolve` of `visit()`'s promise. */
export type Waiter = (outcome: Outcome) => void;

export interface Abortable {
  abort(): unknown;
}

/** life.ts explains each phase, and lists which may follow which. */
export type Phase =
  'asking' | 'allowed' | 'writing' | 'dispatching' | 'loading' | 'matched' | 'leaving' | 'showing';

/** The fields that a transition, a move and a preload have in common. */
interface Life {
  readonly app: App;
  url: Url;
  cause: Cause;
  /** Assigned when the attempt is first reported to an observer. */
  id?: number | undefined;
  readonly phase: Phase;
  readonly outcome: Outcome | undefined;
  /** The callbacks to call with the outcome. A redirect takes them over. */
  readonly waiters: Waiter[];
}

/** An attempt that the guards are asked about: a transition or a move. */
interface Question extends Life {
  options: VisitOptions;
  /** The routes and routers whose guards have answered. Shared along redirects and retries. */
  asked: object[];
  /**
   * Set while a guard has yet to answer. Its signal goes to the guard, and aborts if the attempt
   * ends first.
   */
  question?: AbortController | undefined;
  /** The guards to ask, in place of the default: those of the routes left and of the routers. */
  readonly guards?: GuardHolder[];
}

/** A Back or Forward that the guards are asked about before the browser makes it. */
export interface Move extends Question {
  readonly kind: 'move';
  readonly destination: Place;
}

/** One navigation, from the call to its outcome. */
export interface Transition extends Question {
  /**
   * `write` changes the URL. For `travel`, the browser has changed it, as on Back. `stay` leaves
   * the URL alone, as `reload()` does.
   */
  readonly kind: 'write' | 'travel' | 'stay';
  /**
   * Carries the transition out. Set by the code that creates the transition, and called by `submit`
   * in navigation/request.ts once the guards agree.
   */
  readonly perform: (transition: Transition) => unknown;
  /** The arguments that `router.navigate` passes on to Backbone. */
  readonly args?: unknown[] | undefined;
  /**
   * Whether the fragment was given as `#/a` in hash mode. Backbone never sees that spelling as
   * equal to its current fragment, and so always runs the route.
   */
  readonly isRespelt?: boolean | undefined;
  /** Whether the transition comes from `setQuery` or `setParams`. */
  readonly isPatch?: boolean | undefined;
  /** Whether the transition retries a URL for which an error page is on screen. */
  readonly isRetry?: boolean;
  /** Set only on a background refresh. If it returns true for an error, the page stays as it is. */
  readonly isHarmless?: IsHarmless | undefined;
  /** Whether this is a redirect, and so reuses the history entry of the transition it replaces. */
  redirect: boolean;
  /** The path and query of each navigation in the chain of redirects that led here, in order. */
  trail: readonly string[];
  /**
   * Overrides `routeData.transition.from`, which is by default the location of the page on screen.
   * Set when a page changes its own query before its `show` hooks have finished.
   */
  from?: RouteLocation | null;
}

/** The fields that may be passed in when a transition is created. */
export type TransitionFields = Partial<Omit<Transition, 'app' | 'phase' | 'outcome'>>;

/** The state needed to run the hooks of a page, for a visit or a preload. */
export interface Work extends PluginPage {
  readonly owner: Owner;
  match: Match;
  routeData: RouteData;
  screens: readonly Screen[];
  /** How many levels of the page on screen stay, from the outermost. Unrelated to `keep`. */
  kept: number;
  /** The router's filters, as read for this navigation. */
  filters: readonly LoadFilter[];
  /**
   * The screen whose hook is running or has failed. An error bubbles up from this screen or, if
   * there is none, from the innermost.
   */
  culprit: Screen | undefined;
  /** Whether the promise of a before filter has yet to settle. */
  isAwaitingFilter: boolean;
  /**
   * Set while a route's before filters run. `screen` is that route's. `refusal` is the error of a
   * schema that has rejected the URL's values, and is thrown once all filters have passed.
   */
  filtering?: { readonly screen: Screen; readonly refusal: Error | undefined } | undefined;
  /** The screens that this visit has taken over from a preload. */
  preloaded: readonly Screen[];

  /** The generator that is running. Clearing or replacing it cancels the rest of its steps. */
  steps: Steps | undefined;
  /**
   * Called with what the steps throw, or with the error of a redirect loop. For a visit,
   * pipeline/open.ts sets it to `fail` of pipeline/errors.ts. For a preload, pipeline/preloads.ts
   * sets it to cancel the preload.
   */
  readonly onError: (error: unknown) => void;
  abortables: readonly Abortable[];
  isAborted: boolean;
  controller?: AbortController | undefined;
}

/** A transition that has matched a route of ours, and so has a match and route data. */
export interface Visit extends Transition, Work {
  /** Whether the visit is a refresh, which only fetches again for the routes on screen. */
  readonly isRefresh?: boolean;
  /**
   * Runs a plain handler through Backbone's callback for the route. Just before the handler itself,
   * calls `prepareRun`, which returns whether the handler may run. Set by backbone/callback.ts, or
   * by hooks/shell.ts for a plain router's handler, and called by the pipeline.
   */
  readonly callHandler?: (prepareRun: () => boolean) => void;
  /** Set while a plugin says that a plain handler's page is still loading. After filters wait. */
  hold?: Promise<unknown> | undefined;
}

/** The first steps of a visit, run ahead of time. It touches neither the URL nor the page. */
export interface Preload extends Life, Work {
  readonly kind: 'preload';
  readonly expires: number;
  /** Resolves when there is nothing more to load. */
  readonly loaded: Promise<void>;
  /** The visit that has taken over this preload's route data and screens. */
  takenOverBy?: Visit;
}

/** How the `outlets` plugin, which mounts views, will show a view that an `error` hook returns. */
export interface Recovery {
  /**
   * Whether the failed level's parents go on loading, so that the view can be shown inside them.
   */
  readonly sparesParents: boolean;
  show(content: unknown): Steps;
}

export type Load = Visit | Preload;

export type Attempt = Transition | Move | Preload;

/** screen.ts explains each phase, and lists which may follow which. */
export type ScreenPhase =
  'loading' | 'showing' | 'shown' | 'stranded' | 'suspended' | 'exiting' | 'gone';

/** One level of a page: a Route instance, or a plain handler, and how far it has come. */
export interface Screen extends PluginScreen {
  readonly owner: Owner;
  readonly parent: Screen | undefined;
  route: RouteLike | undefined;

  // Only screen.ts changes these six.
  readonly phase: ScreenPhase;
  readonly freshness: 'fresh' | 'dated' | 'stale';
  /** The screen's route definition. `navigate` without `trigger` may change this and `params`. */
  readonly record: RouteRecord;
  readonly params: RawParams;
  /** The path and query that the screen shows. `undefined` while its `show` or `update` runs. */
  readonly pathAndQuery?: string | undefined;
  readonly controller?: AbortController;

  /** Set by the `outlets` plugin. Returns whether the app has destroyed or removed the view. */
  isLost?: () => boolean;
  /** Set by the `perUser` plugin: the user for whom the screen was loaded. */
  user?: User | undefined;
  /** The latest call of the route's `fetch`. */
  fetched: Fetch | undefined;
  /** The route's filters, as read for the latest navigation. */
  filters: readonly Filter[];
  /** The route data of the navigation that built the screen. */
  readonly routeData: RouteData;
  /**
   * Only for a route with children (see attached.ts). `values` is what its hooks have set on the
   * route data. `proxies` maps each navigation's route data to the proxy that records those writes.
   */
  readonly attached:
    { values: Bag; proxies: WeakMap<RouteData, { proxy: RouteData; writes: Bag }> } | undefined;
  /** Only for a route with children: the promise that `route.ready` returns. */
  ready?: Promise<unknown>;
  /** Settles the first `ready` with the result of the first `fetch`. */
  resolveReady?: (fetched: unknown) => void;
}

export interface User {
  readonly isGuest: boolean;
  hasChanged(): boolean;
}

export interface Fetch {
  readonly load: Load;
  readonly wait: Promise<unknown> | undefined;
  state: 'open' | 'done' | 'failed';
}

/**
 * Returns whether the page may stay as it is despite an error. Only a background refresh has one.
 */
export type IsHarmless = (error: unknown) => boolean;

/** One call of `refresh()`. */
export interface RefreshCall {
  /** The screen whose `route.refresh()` was called. Without one, all screens are refreshed. */
  readonly only: Screen | undefined;
  readonly isHarmless: IsHarmless | undefined;
  readonly waiter: Waiter;
}
