// The listeners and hooks that only this package's own plugins may use, in addition to the public
// ones in hooks.ts. They may change in any release. A screen is one level of a page, and a guard is
// a `preventNavigation`.
import type {
  PluginListeners,
  PluginNavigation,
  PluginPage,
  PluginRoute,
  PluginScreen,
} from './hooks.js';
import type { Outcome, PatchOptions } from './navigation.js';
import type { AnyTarget, QueryInput } from './values.js';

export interface BuiltInListeners extends PluginListeners {
  /**
   * Called when the app navigates to a target, or only builds its URL (`isVisited` is then false).
   * Returns the target to use instead.
   */
  retarget?(target: AnyTarget, isVisited: boolean): AnyTarget;
  /** Called when a guard blocks a navigation. That guard's route or router is last in `asked`. */
  blocked?(attempt: { readonly asked: readonly object[] }): void;
  /** Called just before a screen's `exit`. */
  beforeExit?(screen: PluginScreen): void;
  /** Called when a navigation, a refresh or a preload has passed its before filters. */
  filtersPassed?(page: PluginPage): void;
  /** Called before a level is shown or updated, or gets its `refresh` event. */
  beforeShow?(page: PluginPage): void;
  /**
   * Called when a navigation fails. Returns a `Recovery` (see app/model.ts) if the plugin could
   * show a view that an `error` hook returns.
   */
  fail?(page: PluginPage): unknown;
  /**
   * Called when an error page from `statusRoutes` cannot replace the whole page, because a guard of
   * one of the outermost `depth` screens refuses. Returns a generator that shows the error page
   * (`match`) nested in those screens.
   */
  nestStatus?(page: PluginPage, match: unknown, depth: number): unknown;
}

/** The name of a listener. */
export type Moment = Exclude<keyof BuiltInListeners, 'kind'>;

export interface BuiltInHooks {
  /** The internal state that the routers share. Only hooks/inspection.ts reads it. */
  readonly app: unknown;
  /**
   * Returns the routes that match `fragment` exactly, testing only those whose index passes
   * `isWanted`. Testing every route for each fragment would make a check of the whole table slow.
   */
  routesAmong(fragment: string, isWanted: (index: number) => boolean): PluginRoute[];
  /** Whether an observed navigation is a `navigate` without `trigger`. */
  isSilent(navigation: PluginNavigation): boolean;
  /** Whether an observed navigation is a background refresh, such as a poll. */
  runsInBackground(navigation: PluginNavigation): boolean;
  /** Like `setQuery`, for the page of `route`. Does nothing unless that route is on screen. */
  setQueryOf(route: object, patch: QueryInput, options?: PatchOptions): Promise<Outcome>;
}
