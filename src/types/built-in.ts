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
  /** Of the listeners of one kind, a page gets those of its own router, or else those of the shell. */
  readonly kind?: unknown;
  /** The app visits a target, or only needs its URL. Gives the one to use. */
  retarget?(target: AnyTarget, isVisited: boolean): AnyTarget;
  /** A link to the current page has been followed. */
  revisit?(): void;
  /** A guard has refused a navigation. It is the last of those that were asked. */
  blocked?(attempt: { readonly asked: readonly object[] }): void;
  /** A screen's `exit` is about to be called. */
  beforeExit?(screen: PluginScreen): void;
  /** The same moments as `transition:start` and `transition:end`. */
  start?(page: PluginPage): void;
  end?(page: PluginPage, outcome: Outcome): void;
  /** The before filters have passed: of a visit, a refresh or a preload. */
  filtersPassed?(page: PluginPage): void;
  /** A level is about to be shown, updated or told of its new data. */
  beforeShow?(page: PluginPage): void;
  /** Makes the call of a filter, a route's hook or `mount`. The answer counts as its result. */
  aroundCall?(call: PluginCall, work: () => unknown): unknown;
  /** A plain handler is about to run. The answer is called as soon as it has returned. */
  beforeHandler?(call: PluginCall): () => void;
  /** A plain handler has returned this. An answer takes its place: it is reported if it rejects. */
  handlerResult?(result: unknown): unknown;
  /** A visit has failed. The answer is a `Recovery`, if the view of an `error` hook can be shown. */
  fail?(page: PluginPage): unknown;
  /** Guards hold the first `depth` levels. The answer is the steps that show a status route's match beneath them. */
  nestStatus?(page: PluginPage, match: unknown, depth: number): unknown;
  /** A list for the devtools to show. */
  describe?(): Section;
}

/** One call of the app's code in a navigation. A filter of the router has no screen. */
export interface PluginCall {
  readonly name: string;
  readonly page: PluginPage;
  readonly screen: PluginScreen | undefined;
}

export type Moment = Exclude<keyof BuiltInListeners, 'kind'>;

export type Section = readonly [title: string, items: readonly string[]];

/** How far a screen has come, in the words of app/screen.ts. */
export interface ScreenState {
  readonly pattern: string | RegExp | undefined;
  readonly phase: string;
  readonly freshness: string;
  /** Whether its route has read `signal`. */
  readonly hasSignal: boolean;
}

export interface BuiltInHooks {
  /** The state of the history, which only hooks/inspection.ts reads. */
  readonly app: unknown;
  /** Those on screen, outermost first, and then the suspended ones. */
  screens(): ScreenState[];
  sections(): Section[];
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
