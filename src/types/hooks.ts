// The API for writing plugins: what `pluginHooks(router)` returns, and what its listeners receive.
// A plain handler is a route that is a function. A status route is an error page in the router's
// `statusRoutes`. The shell is the router with the `shell` plugin, whose plugins serve all routers.
import type { DefinitionObject, RouteLike } from './definitions.js';
import type { Cause, Outcome, RouteData } from './navigation.js';
import type { Open, RawParams } from './values.js';

/** Identifies an entry of the browser's history. */
export interface EntryKey {
  /** The entry's position in the history stack. */
  readonly index: number;
  /** A number that stays with the entry, even across reloads. */
  readonly id: number;
}

/** One level of a page. A nested route has a screen for itself and one for each of its parents. */
export interface PluginScreen {
  /** The Route instance, or `undefined` for a plain handler. */
  readonly route: RouteLike | undefined;
  /** The screen of the parent route, if there is one. */
  readonly parent: PluginScreen | undefined;
  /** The `element` of the route's definition: the tag name of a custom element. */
  readonly element: string | undefined;
  /**
   * For a route with children: the promise of `route.ready`. Unlike that getter, reading this field
   * never starts a `fetch`.
   */
  readonly ready?: Promise<unknown>;
  /** Exits a screen that your `retain` listener has kept alive. Later calls do nothing. */
  exit(): unknown;
}

/**
 * A navigation, a refresh or a preload, with the page that it loads. Each listener gets the same
 * object for it, so you can use it as the key of a `WeakMap`.
 */
export interface PluginPage {
  /** The route data that the filters and the routes' hooks receive. */
  readonly routeData: RouteData;
  /**
   * The levels of the new page, outermost first. A lazy route is added once its code has loaded. It
   * is usually empty in `start` and `beforeLoad`, and is emptied again before `end`.
   */
  readonly screens: readonly PluginScreen[];
  /**
   * How many levels of the old page stay for this one, counted from the outermost. Unrelated to the
   * `keep` plugin.
   */
  readonly kept: number;
  /** The navigation's `scroll` option. Set it to `false` to stop the `scroll` plugin scrolling. */
  scroll: boolean | undefined;
  /** The navigation's `focus` option. Set it to `false` to stop `announce` moving the focus. */
  focus: boolean | undefined;
}

/** One call of the app's code: a filter, a route's hook, a plain handler or a view's mounting. */
export interface PluginCall {
  /**
   * `before`, `fetch`, `show`, `mount`, `update`, `after` or `error`. In `beforeHandler`, it is
   * `handler`.
   */
  readonly name: string;
  /** The navigation that makes the call. */
  readonly page: PluginPage;
  /** The level that the call is for. It is `undefined` for a filter of the router. */
  readonly screen: PluginScreen | undefined;
}

/** Says how long the work that a call has started, such as an HTTP request, is still needed. */
export interface PluginLifetime {
  /**
   * Whether the call is for a level that has been shown already: an `update`, or the `fetch` of a
   * refresh.
   */
  readonly isRepeat: boolean;
  /**
   * Returns `true` once the call's level has exited, or was discarded before it was shown. If
   * `isRepeat`, it also returns `true` once the navigation is cancelled or fails. A router's filter
   * has no level, so its work is over when its navigation ends.
   */
  isOver(): boolean;
  /**
   * Calls `listener` when the work stops being needed, or at once if `isOver()`. If `isRepeat`, the
   * listener may be called twice: for the navigation and for the level.
   */
  onOver(listener: () => void): void;
}

/** A titled list in the Page tab of the devtools. */
export type Section = readonly [title: string, items: readonly string[]];

/**
 * The listeners that a plugin can pass to `listen`, roughly in the order in which they are called.
 * Unless noted, they are called for the pages of the plugin's own router or, if that router has the
 * `shell` plugin, for the pages of all routers.
 *
 * If a listener throws, the navigation fails. The exceptions are `revisit`, `beforeMove`,
 * `afterMove`, `start`, `beforeLoad`, `beforeHandler`, `handlerResult`, `unmount`, `end` and
 * `beforeRouterWork`, whose errors are only reported.
 */
export interface PluginListeners {
  /**
   * The name of the plugin. If a router and the shell both have listeners of one `kind`, only the
   * router's own are called for its pages. By default, listeners are of one kind if the same plugin
   * function added them.
   */
  readonly kind?: unknown;
  /**
   * Called when the user follows a link to the current page, in an app with the `links` plugin. Not
   * called for a link with an anchor, `data-scroll="false"` or `data-trigger="false"`.
   */
  revisit?(): void;
  /** Called just before any router writes a URL to the history. */
  beforeMove?(): void;
  /**
   * Called after the URL or the entry's state has changed, for any router. `routing` is `false` if
   * the URL has changed but no route runs, as for a new anchor or a `navigate` without `trigger`.
   * It is `true` if only the state has changed. It is also `true` if the routes have been given the
   * new URL, and `start` may then come before `afterMove`.
   */
  afterMove?(cause: Cause, routing: boolean): void;
  /**
   * Called when a navigation has matched a route, or a refresh begins, just before the
   * `transition:start` event. Not called for a preload.
   */
  start?(page: PluginPage): void;
  /**
   * Called after `start`, before a navigation loads lazy code, runs filters or fetches. Not called
   * for a refresh or a preload.
   */
  beforeLoad?(page: PluginPage): void;
  /**
   * Called before the routes of a navigation or a preload are built. To reuse screens that your
   * `retain` listener has kept alive, return them, outermost first. The router ignores screens of
   * other routes, but does not compare params: you must not return the screen of `posts/1` for
   * `posts/2`.
   */
  revive?(page: PluginPage): readonly PluginScreen[] | undefined;
  /**
   * Called just before each filter and each route's hook, also in a preload. `name` is `before`,
   * `fetch`, `show`, `update`, `after` or `error`.
   */
  beforeHook?(name: string, page: PluginPage): void;
  /**
   * Called once for each `beforeHook`, as soon as the hook returns or throws. `result` is what it
   * returned, which may be a pending promise, or `undefined` if it threw.
   */
  afterHook?(result: unknown): void;
  /**
   * Wraps each call of a filter or a route's hook, and the mounting of a view. You must call `work`
   * once, synchronously, and return its result. The first plugin's wrapper is the outermost. For
   * a plain handler, use `beforeHandler`.
   */
  aroundCall?(call: PluginCall, work: () => unknown): unknown;
  /**
   * Called when a navigation has passed its before filters, before it calls the routes' `fetch`.
   */
  beforeFetch?(page: PluginPage): void;
  /**
   * Called when the data has been fetched, before the old routes exit. If you return a promise, the
   * navigation waits for it, except before a plain handler that runs synchronously.
   */
  beforeSwap?(page: PluginPage): unknown;
  /**
   * Called for each level of the old page that is about to exit, innermost first, if it was shown
   * and could be used again. `page` is the new page. Return `true` to keep the level alive: its
   * route does not exit, and `revive` can bring it back. Call `screen.exit()` when you no longer
   * need it.
   */
  retain?(screen: PluginScreen, page: PluginPage): boolean;
  /** Called when a screen's `exit` has finished. Remove the screen's view here. */
  unmount?(screen: PluginScreen): void;
  /**
   * Called for each new level. `content` is what its `show` has returned or resolved to, and
   * `undefined` for a plain handler. Return `true` if you have put `content` in the document,
   * `false` if your plugin mounts views but cannot mount this one, and otherwise nothing. If the
   * route has an `element` and no plugin returns `true`, the navigation fails.
   */
  mount?(screen: PluginScreen, content: unknown, page: PluginPage): unknown;
  /**
   * Called just before a plain handler runs. If you return a function, it is called as soon as the
   * handler returns or throws. If that function returns a promise, the page counts as loading until
   * the promise settles: the after filters and the outcome wait, and a rejection fails the
   * navigation.
   */
  beforeHandler?(call: PluginCall): (() => unknown) | void;
  /**
   * Called with what a plain handler has returned, unless its router is a plain `Backbone.Router`
   * or overrides `execute`. By default, a rejection of `result` goes to `router.error`. If you
   * return a promise, the router watches that promise instead of `result`.
   */
  handlerResult?(result: unknown): unknown;
  /**
   * Called with content that will not be mounted, so that you can destroy it: the result of a
   * `show` whose navigation was cancelled, or an `error` hook's view that cannot be shown.
   */
  discard?(content: unknown): void;
  /** Called instead of `mount` for a level that stays or was revived, before any `update`. */
  reuse?(screen: PluginScreen, page: PluginPage): void;
  /** Called when a refresh has fetched a screen's data again, after the route's `refresh` event. */
  refresh?(screen: PluginScreen, page: PluginPage): void;
  /**
   * Called when every level has been shown, before the after filters. Not called for a refresh. A
   * plain handler's page may still be loading: see `whenLoaded`.
   */
  afterSwap?(page: PluginPage): void;
  /** Called once for each `start`, whatever the outcome, just before the `transition:end` event. */
  end?(page: PluginPage, outcome: Outcome): void;

  /**
   * Called before any router runs hooks, handlers or event listeners. Return a function, which is
   * called when that synchronous work is done. Calls may nest. Use it if you track which page has
   * started which request: a page that calls `navigate` has not started the next page's requests.
   */
  beforeRouterWork?(): () => void;
  /** Called by the devtools. Return a title and the lines to show under it. */
  describe?(): Section;
}

/**
 * A route of any router. For a plain `Backbone.Router`, `pattern` is a RegExp, and `name`,
 * `definition` and `router` are `undefined`.
 */
export interface PluginRoute {
  /** The route's position in the order of precedence, from 0. */
  readonly index: number;
  readonly pattern: string | RegExp;
  readonly name: string | undefined;
  readonly definition: Readonly<DefinitionObject> | undefined;
  readonly router: Open;
  /** Only from `routes(fragment)`: the params that the route captures from the fragment. */
  readonly params?: RawParams;
  /**
   * Only from `routes(fragment)`: whether the route matches only on the second try, which forgives
   * letter case, a stray slash and final punctuation.
   */
  readonly isLoose?: boolean;
}

/** A snapshot of a navigation, for an observer. Each call gets a new object with the same `id`. */
export interface PluginNavigation {
  readonly id: number;
  readonly uriFragment: string;
  readonly cause: Cause;
}

/** Something that a navigation calls or waits for. */
export interface PluginStep {
  /**
   * Most are named after the hook or filter. `guard` is a `preventNavigation`, `load` loads lazy
   * code, `redirect` follows a definition's `redirect`, `schema` parses the params or the query,
   * `preload` waits for a preloaded `fetch`, and `handler` is a plain handler.
   */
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
  /**
   * The pattern of the step's route. It is `undefined` for a status route, and for a step of the
   * router itself, such as its filters.
   */
  readonly pattern: string | RegExp | undefined;
  /** The Route instance, if the step belongs to one that has been built. */
  readonly route: RouteLike | undefined;
  /**
   * The app's function, if the step is a guard, `initialize`, a filter or a route's hook other than
   * `exit`.
   */
  readonly hook?: unknown;
}

/**
 * Called as soon as a step returns or throws, with its error or its result. The result may be a
 * pending promise.
 */
export type StepListener = (result: unknown, hasThrown: boolean) => void;

/**
 * Follows the navigations of all routers on a history, but not preloads. An observer cannot change
 * a navigation, and what it throws is only logged.
 */
export interface PluginObserver {
  /** Called once for each navigation, before any `step` and before `end`. */
  start?(navigation: PluginNavigation): void;
  /** Called just before each step. Return a function to receive the step's result. */
  step?(navigation: PluginNavigation, step: PluginStep): StepListener | void;
  /** Called when the navigation has ended, whatever the outcome. */
  end?(navigation: PluginNavigation, outcome: Outcome): void;
}

/** What `pluginHooks(router)` returns. */
export interface PluginHooks {
  /** Adds listeners to the router. Returns a function that removes them. */
  listen(listeners: PluginListeners): () => void;
  /** Adds an observer of all navigations. Returns a function that removes it. */
  observe(observer: PluginObserver): () => void;
  /**
   * Returns the routes of all routers, in order of precedence. Given a fragment, returns only the
   * routes that match it.
   */
  routes(fragment?: string): PluginRoute[];
  /** Returns the fragments whose preload is under way or finished, and has not expired. */
  preloads(): string[];
  /** Returns the current history entry. */
  entry(): EntryKey;
  /** Returns whether any router, even a plain `Backbone.Router`, has a route for the fragment. */
  handles(fragment: string): boolean;
  /**
   * Runs the before filters for a page that you have retained, given its screens, outermost first.
   * Resolves to whether all passed. As in a preload, a filter that redirects or throws causes no
   * navigation and no error page.
   */
  passesFilters(uriFragment: string, screens: readonly PluginScreen[]): Promise<boolean>;
  /** Returns whether `page` is a refresh that the user should not notice, such as a poll. */
  isInBackground(page: PluginPage): boolean;
  /** Returns whether a status route or an `error` hook's view replaces the URL's own route. */
  isErrorPage(page: PluginPage): boolean;
  /**
   * For use in `afterSwap`. Calls `work` at once or, if a plain handler's page is still loading
   * (see `beforeHandler`), when it has loaded. If that page fails or is left first, `work` is never
   * called.
   */
  whenLoaded(page: PluginPage, work: () => void): void;
  /**
   * Reports an error that arrives after the navigation has ended, so that a status route can
   * replace the page. Returns whether the error was accepted. It is accepted only if `call.screen`
   * is the innermost level on screen, the page is completely shown, and no other navigation is
   * under way.
   */
  failLate(call: PluginCall, error: unknown): boolean;
  /**
   * Returns how long the work that `call` starts is needed. Call it in `aroundCall` or
   * `beforeHandler`, before the work runs.
   */
  lifetimeOf(call: PluginCall): PluginLifetime;
}
