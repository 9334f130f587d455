// What the plugins of this package may hear and read beside the public hooks. It may change in any release.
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
  /** The app visits a target, or only needs its URL. Gives the one to use. */
  retarget?(target: AnyTarget, isVisited: boolean): AnyTarget;
  /** A guard has refused a navigation. It is the last of those that were asked. */
  blocked?(attempt: { readonly asked: readonly object[] }): void;
  /** A screen's `exit` is about to be called. */
  beforeExit?(screen: PluginScreen): void;
  /** The before filters have passed: of a visit, a refresh or a preload. */
  filtersPassed?(page: PluginPage): void;
  /** A level is about to be shown, updated or told of its new data. */
  beforeShow?(page: PluginPage): void;
  /** A visit has failed. The answer is a `Recovery`, if the view of an `error` hook can be shown. */
  fail?(page: PluginPage): unknown;
  /** Guards hold the first `depth` levels. The answer is the steps that show a status route's match beneath them. */
  nestStatus?(page: PluginPage, match: unknown, depth: number): unknown;
}

export type Moment = Exclude<keyof BuiltInListeners, 'kind'>;

export interface BuiltInHooks {
  /** The state of the history, which only hooks/inspection.ts reads. */
  readonly app: unknown;
  /** `routes(fragment)`, of those whose place is wanted. Testing every RegExp would make a check of the whole table slow. */
  routesAmong(fragment: string, isWanted: (index: number) => boolean): PluginRoute[];
  /** Whether a visit to the fragment would leave the route on screen, and meet a before filter. */
  wouldFilter(fragment: string): boolean;
  /** Whether a navigation that an observer was told of is one without `trigger`. */
  isSilent(navigation: PluginNavigation): boolean;
  /** Whether it is a refresh in the background. */
  runsInBackground(navigation: PluginNavigation): boolean;
  /** `setQuery` for the page of one route. It does nothing while that route is not on screen. */
  setQueryOf(route: object, patch: QueryInput, options?: PatchOptions): Promise<Outcome>;
}
