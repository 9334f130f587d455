// What the machinery keeps. It is plain data, which lets two copies of this package work on one
// history. A change of its shape needs a new version, in table/version.ts.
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
  /** Latest first. Replaced on change, so a loop over it is never disturbed. */
  owners: readonly Owner[];
  /** Made when a plugin first observes the history. */
  reporter?: Reporter;
  /** Set when a plugin first listens to a router, or observes the history. */
  pluginHost?: PluginHost;
  /** Set by the `shell` plugin. */
  shell?: Shell | undefined;
  /**
   * Set by `requests`. A page may call the router, but what the router then runs is not that page's doing.
   * The function that it returns is called afterwards.
   */
  beforeRouterWork?: (() => () => void) | undefined;
  /** The warnings that have been given. */
  readonly warnings: Set<string>;
  /** Exists while history is started. */
  position?: Position | undefined;
  /** From the call of `start` until the first load. */
  isStarting?: boolean;
  /** Set while another document is loading, which a move would cancel. If a visit led there, it has these of the visit. */
  departure?: { url?: Url | undefined; asked?: object[]; force?: boolean | undefined } | undefined;

  // Only life.ts changes these four.
  /** What is on its way through the guards and into Backbone. */
  readonly requested?: Transition | Move | undefined;
  /** The transition that Backbone has dispatched, until it ends. */
  readonly pending?: Transition | undefined;
  /** The last one to be dispatched, even if it has ended. A late call for any other is dropped. */
  readonly latest?: Transition;
  /** A move that the guards have allowed, until the browser has made it. */
  readonly allowed?: Move | undefined;

  /** The attempt whose hook is running right now. */
  running?: Transition | Preload | undefined;
  /** By page, oldest first. */
  readonly preloads: Map<string, Preload>;

  /** The page, outermost level first. */
  readonly screens: Screen[];
  /** The match that the page was shown for. */
  shown?: Match;
  /** The screens that plugins have retained. */
  readonly suspended: Set<Screen>;
  /** The levels of the navigation that has failed last, if no page has come since. */
  readonly failed: readonly Screen[];
  /** The screen whose route is being constructed. */
  building?: Screen | undefined;
  /** Those who wait for the next refresh. */
  readonly refreshCalls: RefreshCall[];
  /** An exit that takes time. It may outlast the navigation that began it. */
  exiting?: unknown;

  /** The last fragment that Backbone asked about, and what our tables have for it. */
  lookup?: { fragment: string; url: Url; matches: Match[] } | undefined;
  /** The handler that is in Backbone's list twice just now, and whether any there is not ours. */
  promoted?: object | undefined;
  hasPlainHandlers?: boolean;
  /** Lets a request go on that is being held, to find out who made it. */
  held?: ((origin?: Load, isCertain?: boolean) => void) | undefined;
  /** Of the latest `back({ fallback })`, to tell when that call is repeated. */
  lastFallback?: string;
  /** The pages of the latest laps, and the transition that won the last one. See `noteLap`. */
  lateEnds: string[];
  lastOvertaker?: Transition | undefined;
  /** Backbone's own `checkUrl`, for the browser's latest event. */
  checkUrl(): unknown;
  /** Takes in the class fields of routers that have only just been made. */
  readFields(): void;
}

/** A route or a router that has a `preventNavigation`, and the router that it belongs to. */
export type GuardHolder = [holder: Bag, owner: Owner];

/** What one router lends to all others. Each method gets what a router has, and gives what it is to use. */
export interface Shell {
  readonly owner: Owner;
  /** With `isForAll`, every router is being told, so each listener is due only once. */
  listeners(owner: Owner, isForAll?: boolean): readonly BuiltInListeners[];
  filters(load: Load, own: readonly Filter[]): readonly LoadFilter[];
  guards(own: GuardHolder[]): GuardHolder[];
  statusRecord(status: string): RouteRecord | undefined;
  tableWith(name: string, own: RouteTable): RouteTable;
  match(url: Url): Match | undefined;
  /** Takes in the handlers that were put straight into Backbone's list. */
  adoptHandlers(): void;
  /** Runs a plain router's handler as a page of the shell. */
  openPlain(pattern: RegExp, call: () => unknown): void;
}

/** A filter that the shell has lent has that router as its `this`. A plain handler waits only for its promise. */
export type LoadFilter = Filter & { readonly lender?: RouterLike };

/** The work of a navigation that only plugins need. */
export interface PluginHost {
  /** Throws unless the table of life.ts, or of screen.ts, lets this phase follow the present one. Tells the plugins of an exit. */
  enterPhase(holder: Attempt | Screen, phase: Phase | ScreenPhase): void;
  tell(owner: Owner, moment: Moment, args: unknown[]): readonly unknown[];
  tellAll(app: App, moment: Moment, args: unknown[]): void;
  /** Lets plugins add to a target. `isVisited` if the app is about to run its route. */
  retarget<Target extends AnyTarget>(owner: Owner, target: Target, isVisited?: boolean): Target;
  /** The `scroll` and `focus` that a change of query has by default. */
  optionsForQuery(app: App): VisitOptions;
  /** A request has led to the very URL that the browser is at. */
  afterUnchanged(transition: Transition): void;
  /** What marks a retry as one, and how it differs if only one level of the page has failed. */
  describeRetry(app: App): TransitionFields;
  /** For a poll of the levels above an error's view alone: the match that has failed. */
  matchAboveError(app: App, isHarmless: IsHarmless | undefined): Match | undefined;
  beforeLoad(visit: Visit): void;
  /** Makes the call of a route's hook or a filter, and gives its result. */
  aroundHook(load: Load, name: PluginStep['name'], call: () => unknown, hook: unknown): unknown;
  /** Makes the call of a plain handler. `call` asks `admit` if and when the add-ons let it through. */
  aroundHandler(
    visit: Visit,
    call: (prepareRun: () => boolean) => unknown,
    prepareRun: () => boolean,
  ): void;
  /** The screens that are built already, from the outermost: those that stay, and those that come back. */
  revive(load: Load, staying: Screen[]): Screen[];
  /** Suspends a screen that would exit, if a plugin takes it. Tells whether one has. */
  retain(visit: Visit, screen: Screen): boolean;
  /** Whether a plugin has mounted what `show` gave. */
  offerContent(visit: Visit, screen: Screen, content: unknown): unknown;
}

export interface Reporter {
  observers: readonly PluginObserver[];
  /** Gives an attempt its id, unless an earlier step has done so. */
  start(attempt: Attempt): void;
  watch<Work extends (...args: never[]) => unknown>(
    attempt: Attempt,
    name: PluginStep['name'],
    screen: Screen | undefined,
    work: Work,
    details?: Partial<PluginStep>,
  ): Work;
  /** The same function, as the step of a route's or a router's guard. */
  watchGuard<Ask extends (...args: never[]) => unknown>(
    attempt: Attempt,
    holder: Bag,
    ask: Ask,
  ): Ask;
  /** The same function, as the step of a route's `initialize`. */
  watchBuilding<Build extends () => unknown>(load: Load, screen: Screen, build: Build): Build;
  /** The same parser, with each of its calls as a step. */
  watchParser(load: Load, parser: Parser, pattern: RouteRecord['source']): Parser;
  /** A load waits for a fetch that is under way. That is a step if a preload has begun it. */
  watchJoined(load: Load, screen: Screen, fetch: Fetch): void;
  end(attempt: Attempt, outcome: Outcome): void;
}

/** The members of a router that the machinery calls, and so the ones that an app overrides to take part. */
export interface RouterLike extends Events, Bag {
  onNavigate(data: Linked): unknown;
  execute(callback: Open, args: Open[], name: string): unknown;
  error(error: unknown, routeData?: RouteData): unknown;
}

/** One router's share: it owns routes, and at times the page. */
export interface Owner {
  readonly app: App;
  readonly router: RouterLike;
  /** The prototype of `Router`, to tell our members from the app's. */
  readonly builtIn: Bag;
  /** The class for a definition that has only an `element`. */
  readonly baseRoute: RouteClass;
  readonly table: RouteTable;
  /** The names of the router's methods that serve as plain handlers. */
  readonly methodNames: Set<string>;
  statusRecords: Map<string, RouteRecord>;
  strict: boolean;
  listeners: readonly BuiltInListeners[];
  /** The plugin that is being installed just now. */
  installing?: unknown;
  /** What we have put around the router's `execute`, and whether its next call is for a Route class. */
  execute?: { wrapper: unknown; inner: unknown; isSilent: boolean };
  /** Of the route that ran last, which spares matching the URL again to say where we are. */
  lastMatch?: Match | undefined;
  /** Whether another router has the page. */
  isAway: boolean;
  /** The last value that we gave `router.currentRoute`. Any other was assigned by the app. */
  published?: unknown;
  /** Starts a navigation. The pipeline redirects through this, and so imports none of its callers. */
  navigate(fragment: string, options: VisitOptions, given: TransitionFields): void;
}

/**
 * Work written as a generator. Each `yield` hands a hook's result to the transition, which waits
 * for it if it is a thenable and resumes only if the navigation has not been cancelled meanwhile.
 */
export type Steps = Generator<unknown, void, unknown>;

export type Waiter = (outcome: Outcome) => void;

export interface Abortable {
  abort(): unknown;
}

/** life.ts says what each means, and which may follow which. */
export type Phase =
  'asking' | 'allowed' | 'writing' | 'dispatching' | 'loading' | 'matched' | 'leaving' | 'showing';

/** Whatever has a life: a transition, a move or a preload. */
interface Life {
  readonly app: App;
  url: Url;
  cause: Cause;
  /** Given when an observer is first told of it. */
  id?: number | undefined;
  readonly phase: Phase;
  readonly outcome: Outcome | undefined;
  /** Those who are to be told the outcome. */
  readonly waiters: Waiter[];
}

/** What the guards are asked about. */
interface Question extends Life {
  options: VisitOptions;
  /** The routes and routers whose guards have answered. Shared along redirects and retries. */
  asked: object[];
  /** Set while a guard has yet to answer. It is aborted if the attempt ends first. */
  question?: AbortController | undefined;
  /** The guards that have a say, if those are not the ones of the routes that it leaves and of the routers. */
  readonly guards?: GuardHolder[];
}

/** A move of the browser that the guards are asked about before it is made. */
export interface Move extends Question {
  readonly kind: 'move';
  readonly destination: Place;
}

/** One try at going somewhere, from the request to the outcome. */
export interface Transition extends Question {
  /** `write` changes the URL; for `travel` the browser has done so; `stay` leaves it alone. */
  readonly kind: 'write' | 'travel' | 'stay';
  /** Carries it out, once the guards allow it. */
  readonly perform: (transition: Transition) => unknown;
  /** The arguments that `router.navigate` passes on to Backbone. */
  readonly args?: unknown[] | undefined;
  /** Whether it is spelt `#/a` in hash mode. Backbone never takes that for the fragment that it is at. */
  readonly isRespelt?: boolean | undefined;
  /** Whether it comes from `setQuery` or `setParams`. */
  readonly isPatch?: boolean | undefined;
  /** Whether it tries the URL again that a status route or an error's view stands in for. */
  readonly isRetry?: boolean;
  /** Set on a refresh in the background. */
  readonly isHarmless?: IsHarmless | undefined;
  /** Whether it takes the place, and the entry, of a navigation that has not been shown. */
  redirect: boolean;
  /** The pages whose hooks led here, one after the other. */
  trail: readonly string[];
  /** Where the user comes from. It is set only if that is not `home`, as when `show` has changed the query. */
  from?: RouteLocation | null;
}

/** What the maker of a transition may set. */
export type TransitionFields = Partial<Omit<Transition, 'app' | 'phase' | 'outcome'>>;

/** What it takes to run the hooks of a page. */
export interface Work extends PluginPage {
  readonly owner: Owner;
  match: Match;
  routeData: RouteData;
  screens: readonly Screen[];
  kept: number;
  /** The router's filters, as read for this navigation. */
  filters: readonly LoadFilter[];
  /** The screen whose hook is due or has failed. An error starts to bubble there, or else at the innermost. */
  culprit: Screen | undefined;
  isAwaitingFilter: boolean;
  /** Set during the before filters of a route: its screen, and a schema's error if that is to follow them. */
  filtering?: { readonly screen: Screen; readonly refusal: Error | undefined } | undefined;
  /** Screens that a preload has prepared for it. */
  preloaded: readonly Screen[];

  /** The steps that may go on. Cancelling is taking them away. */
  steps: Steps | undefined;
  /** Gets what the steps throw. */
  readonly onError: (error: unknown) => void;
  abortables: readonly Abortable[];
  isAborted: boolean;
  controller?: AbortController | undefined;
}

/** A transition that a router has taken on. */
export interface Visit extends Transition, Work {
  /** Whether it only fetches again, for the routes that are on screen. */
  readonly isRefresh?: boolean;
  /** Runs a plain handler through Backbone. `admit` is asked if and when an add-on lets it through. */
  readonly callHandler?: (prepareRun: () => boolean) => void;
  /** Set by a plugin while the page of a plain handler is still loading. The after filters wait for it. */
  hold?: Promise<unknown> | undefined;
}

/** The first steps of a visit, run ahead of time. It touches neither the URL nor the page. */
export interface Preload extends Life, Work {
  readonly kind: 'preload';
  readonly expires: number;
  /** Resolves when there is nothing more to load. */
  readonly loaded: Promise<void>;
  /** The visit that has taken it over. */
  takenOverBy?: Visit;
}

/** What `outlets` does about a failed visit, whose `error` hook may return a view. */
export interface Recovery {
  /** Whether the levels above the failure go on loading, until it is known if there is a view. */
  readonly sparesParents: boolean;
  show(content: unknown): Steps;
}

export type Load = Visit | Preload;

export type Attempt = Transition | Move | Preload;

/** screen.ts says what each means, and which may follow which. */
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
  /** What it stands for. That follows a change of the URL without `trigger`. */
  readonly record: RouteRecord;
  readonly params: RawParams;
  /** The path and query that it shows. That is not known while `show` or `update` is at work. */
  readonly pathAndQuery?: string | undefined;
  readonly controller?: AbortController;

  /** Given by `outlets`: whether the app has destroyed or removed its view. */
  isLost?: () => boolean;
  /** Given by `perUser`: whom it was loaded for. */
  user?: User | undefined;
  /** The latest call of its `fetch`. */
  fetched: Fetch | undefined;
  /** The route's filters, as read for the latest navigation. */
  filters: readonly Filter[];
  /** Of the navigation that built it. */
  readonly routeData: RouteData;
  /** For a parent: what its hooks have attached, and the proxy that they got for each navigation's route data. */
  readonly attached:
    { values: Bag; lent: WeakMap<RouteData, { proxy: RouteData; writes: Bag }> } | undefined;
  /** For a parent: what `route.ready` gives, and what settles the first one. */
  ready?: Promise<unknown>;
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

/** Whether an error leaves the page as it is. Only a refresh in the background has such a function. */
export type IsHarmless = (error: unknown) => boolean;

/** One call of `refresh()`. */
export interface RefreshCall {
  /** The screen whose route was called. Without one, it is for all. */
  readonly only: Screen | undefined;
  readonly isHarmless: IsHarmless | undefined;
  readonly waiter: Waiter;
}
