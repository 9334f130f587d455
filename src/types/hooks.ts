import type { DefinitionObject, RouteLike } from './definitions.js';
import type { Cause, Outcome, RouteData } from './navigation.js';
import type { Open, RawParams } from './values.js';

/** A history entry. `index` is its position in the stack; `id` stays with it across reloads. */
export interface EntryKey {
  readonly index: number;
  readonly id: number;
}

/** One level of a page. A plain handler's screen has no route. */
export interface PluginScreen {
  readonly route: RouteLike | undefined;
  readonly parent: PluginScreen | undefined;
  /** The definition's `element`. */
  readonly element: string | undefined;
  /** For a parent: the promise of `route.ready`. Unlike that getter, this field never starts a `fetch`. */
  readonly ready?: Promise<unknown>;
  /** Exits a screen that a plugin has retained. Later calls do nothing. */
  exit(): unknown;
}

/** A navigation, as plugins see it. */
export interface PluginPage {
  readonly routeData: RouteData;
  /** Parent first. Empty until the code of the routes has loaded. */
  readonly screens: readonly PluginScreen[];
  /** How many levels of the page on screen stay, from the outermost. */
  readonly kept: number;
  /** The `scroll` option of the visit. A plugin may set it to `false`. */
  scroll: boolean | undefined;
  /** The same for `focus`. */
  focus: boolean | undefined;
}

/** One call of the app's code during a navigation. */
export interface PluginCall {
  /** `before`, `fetch`, `show`, `mount`, `update`, `after`, `error` or `handler`. */
  readonly name: string;
  readonly page: PluginPage;
  /** The level that the call is for. A filter of the router has none. */
  readonly screen: PluginScreen | undefined;
}

/** How long the work that a call has begun, such as a request, is still wanted. */
export interface PluginLifetime {
  /** Whether the call is for a level that is on screen already: an `update`, or the `fetch` of a refresh. */
  readonly isRepeat: boolean;
  isOver(): boolean;
  /** Calls the listener when the level exits or the navigation is aborted. A listener is added only once. */
  onOver(listener: () => void): void;
}

/** A titled list in the Page tab of the devtools. */
export type Section = readonly [title: string, items: readonly string[]];

/** The moments at which a plugin can take part, in the order they come. */
export interface PluginListeners {
  /**
   * The name of the plugin. If a router and the shell have listeners of the same kind, that router's
   * pages go only to its own.
   */
  readonly kind?: unknown;
  /** The user has followed a link to the current page, so no navigation follows. */
  revisit?(): void;
  /** The router is about to write the URL. */
  beforeMove?(): void;
  /** The URL or its state has changed. `routing` tells whether a route will run for it. */
  afterMove?(cause: Cause, routing: boolean): void;
  /** A navigation has matched a route. This comes just before `transition:start`. */
  start?(page: PluginPage): void;
  /** A page is about to be loaded: its code, then its filters, then its data. */
  beforeLoad?(page: PluginPage): void;
  /** Return retained screens, parent first, to show them again in place of new ones. */
  revive?(page: PluginPage): readonly PluginScreen[] | undefined;
  beforeHook?(name: string, page: PluginPage): void;
  /** The hook has returned `result`, or has thrown. */
  afterHook?(result: unknown): void;
  /** Wraps a filter, a route's hook or the mounting of a view. It must call `work` once, and return its result. */
  aroundCall?(call: PluginCall, work: () => unknown): unknown;
  /** The before filters have passed. */
  beforeFetch?(page: PluginPage): void;
  /** The data is in, and the old page is about to go. A returned promise is waited for. */
  beforeSwap?(page: PluginPage): unknown;
  /** Return `true` to keep a screen alive in place of its exit. You must exit it later. */
  retain?(screen: PluginScreen, page: PluginPage): boolean;
  /** A screen has exited. */
  unmount?(screen: PluginScreen): void;
  /**
   * A screen's `show` has given `content`. Return `true` if you have put it in the document, and `false`
   * if that is your job but it is nothing you can mount. Throwing fails the navigation.
   */
  mount?(screen: PluginScreen, content: unknown, page: PluginPage): unknown;
  /**
   * A plain handler is about to run. The function that you return is called as soon as the handler is
   * over. If that function returns a promise, the page is loading until the promise settles: the after
   * filters and the outcome wait, and a rejection fails the navigation.
   */
  beforeHandler?(call: PluginCall): (() => unknown) | void;
  /**
   * A plain handler has returned `result`. By default, its rejection goes to `router.error`. Return a
   * promise to have the rejection of that reported instead.
   */
  handlerResult?(result: unknown): unknown;
  /** A `show` has given `content` after its navigation was cancelled. */
  discard?(content: unknown): void;
  /** A screen has stayed, or come back, for this page. */
  reuse?(screen: PluginScreen, page: PluginPage): void;
  /** The data of a screen has been fetched again. */
  refresh?(screen: PluginScreen, page: PluginPage): void;
  /** Every level is on screen. The after filters come next. */
  afterSwap?(page: PluginPage): void;
  /** The navigation has ended, in any way. This comes once for each `start`, just before `transition:end`. */
  end?(page: PluginPage, outcome: Outcome): void;

  /**
   * Any router of this history is about to run hooks, handlers or event listeners. The function that you
   * return is called when it stops. A plugin that traces which page has caused what needs this, because
   * a page that navigates has not caused the requests of the next page.
   */
  beforeRouterWork?(): () => void;
  /** Returns a list for the devtools to show. */
  describe?(): Section;
}

/** A route of any router. A plain Backbone router's has only its place and its RegExp. */
export interface PluginRoute {
  /** Its place in the order of precedence, from 0. */
  readonly index: number;
  readonly pattern: string | RegExp;
  readonly name: string | undefined;
  readonly definition: Readonly<DefinitionObject> | undefined;
  readonly router: Open;
  /** For a fragment: what it finds there, and whether only on the second try. */
  readonly params?: RawParams;
  readonly isLoose?: boolean;
}

/** A navigation as it stands just now. Its `id` stays the same. */
export interface PluginNavigation {
  readonly id: number;
  readonly uriFragment: string;
  readonly cause: Cause;
}

/** Something that a navigation calls, or waits for. */
export interface PluginStep {
  readonly name:
    | 'guard'
    | 'load'
    | 'redirect'
    | 'initialize'
    | 'schema'
    | 'before'
    | 'fetch'
    | 'preload'
    | 'exit'
    | 'handler'
    | 'show'
    | 'mount'
    | 'update'
    | 'after'
    | 'error';
  /** Both are missing for a step of the router, and the pattern for a status route. */
  readonly pattern: string | RegExp | undefined;
  readonly route: RouteLike | undefined;
  /** The app's function, for a guard, a filter and a hook that gets the route data. */
  readonly hook?: unknown;
}

/** Gets what a step has returned, such as a promise, or thrown. */
export type StepListener = (result: unknown, hasThrown: boolean) => void;

/** Follows every navigation of a history, whichever router has it. */
export interface PluginObserver {
  /** Comes before all else. */
  start?(navigation: PluginNavigation): void;
  /** A step begins. */
  step?(navigation: PluginNavigation, step: PluginStep): StepListener | void;
  end?(navigation: PluginNavigation, outcome: Outcome): void;
}

export interface PluginHooks {
  /** Returns a function that removes the listeners. */
  listen(listeners: PluginListeners): () => void;
  /** Returns a function that removes the observer. */
  observe(observer: PluginObserver): () => void;
  /** The routes of all routers, in order of precedence, or only those that match a fragment. */
  routes(fragment?: string): PluginRoute[];
  /** The fragments that are preloaded, or being so. */
  preloads(): string[];
  /** The current history entry. */
  entry(): EntryKey;
  /** Whether any router, plain Backbone ones included, has a route for the fragment. */
  handles(fragment: string): boolean;
  /** Runs the before filters of a retained page, as a preload does, and tells whether all let it through. */
  passesFilters(uriFragment: string, screens: readonly PluginScreen[]): Promise<boolean>;
  /** Whether the navigation is a refresh that the user should not notice, such as a poll. */
  isInBackground(page: PluginPage): boolean;
  /** Whether a status route, or the view of an `error` hook, is shown in place of the URL's own route. */
  isErrorPage(page: PluginPage): boolean;
  /**
   * For `afterSwap`: calls `work` at once or, if a plain handler's page is still loading, when it has loaded.
   * If that page fails or is left first, `work` is never called.
   */
  whenLoaded(page: PluginPage, work: () => void): void;
  /**
   * Fails the page of a call whose navigation has ended, so that the error goes to the status routes.
   * Returns `false`, and does nothing, if the page has been left or another navigation is under way.
   */
  failLate(call: PluginCall, error: unknown): boolean;
  lifetimeOf(call: PluginCall): PluginLifetime;
}
