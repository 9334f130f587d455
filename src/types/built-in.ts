// What the plugins of this package may hear and read beside the public hooks. It may change in any release.
import type { PluginListeners, PluginNavigation, PluginPage, PluginRoute } from './hooks.js';
import type { Outcome } from './navigation.js';
import type { AnyTarget } from './values.js';

export interface BuiltInListeners extends PluginListeners {
  /** Of the listeners of one kind, a page gets those of its own router, or else those of the shell. */
  readonly kind?: unknown;
  /** The app leads to a target, or builds its URL. Gives the one to use. */
  retarget?(target: AnyTarget): AnyTarget;
  /** A link to the current page has been followed. */
  revisit?(): void;
  /** The same moments as `transition:start` and `transition:end`. */
  start?(page: PluginPage): void;
  end?(page: PluginPage, outcome: Outcome): void;
  /** The before filters have passed: of a visit, a refresh or a preload. */
  admit?(page: PluginPage): void;
  /** A visit has failed. The answer is a `Recovery`, if the view of an `error` hook can be shown. */
  fail?(page: PluginPage): unknown;
  /** Nothing that was loaded so far may be used again. */
  forget?(): void;
  /** A list for the devtools to show. */
  describe?(): Section;
}

export type Section = readonly [title: string, items: readonly string[]];

export interface BuiltInHooks {
  sections(): Section[];
  /** `routes(fragment)`, of those whose place is wanted. Testing every RegExp would make a check of the whole table slow. */
  routesAmong(fragment: string, isWanted: (index: number) => boolean): PluginRoute[];
  /** Whether a visit to the fragment would leave the route on screen, and meet a before filter. */
  wouldFilter(fragment: string): boolean;
  /** Whether a navigation that an observer was told of is one without `trigger`. */
  isSilent(navigation: PluginNavigation): boolean;
}
