// Reads the routers' internal state for the devtools. This file is part of the devtools' bundle, so
// it imports only types, to keep the core out of that bundle.
import type { Handler } from '../app/matching.js';
import type { App } from '../app/model.js';
import type { Configured } from '../backbone/settings.js';
import type { BuiltInHooks } from '../types/built-in.js';
import type { DefinitionObject } from '../types/definitions.js';
import type { PluginHooks, PluginRoute, Section } from '../types/hooks.js';
import type { Filter } from '../types/navigation.js';
import type { Bag } from '../types/values.js';

export interface RouterDetails {
  readonly router: Bag;
  /** The options that were passed to the router's constructor. */
  readonly options: Bag;
  /** The names of the router's methods that its routes use as handlers. */
  readonly methodNames: ReadonlySet<string>;
  readonly statusRoutes: ReadonlyMap<string, { readonly definition: DefinitionObject }>;
  readonly isShell: boolean;
}

/** The state of a screen (one level of a page). app/screen.ts explains `phase` and `freshness`. */
export interface ScreenState {
  readonly pattern: string | RegExp | undefined;
  readonly phase: string;
  readonly freshness: string;
  /** Whether the screen's route has read `this.signal`. */
  readonly hasSignal: boolean;
}

/** Returns the levels on screen, outermost first, and then those that a plugin has hidden. */
export function inspectScreens(hooks: BuiltInHooks): ScreenState[] {
  const { screens, suspended } = hooks.app as App;
  return [...screens, ...suspended].map(({ record, phase, freshness, controller }) => ({
    pattern: record.source,
    phase,
    freshness,
    hasSignal: !!controller,
  }));
}

/** Returns what the `describe` listeners of all plugins want the devtools to show. */
export const inspectPlugins = (hooks: BuiltInHooks): Section[] =>
  (hooks.app as App).owners.flatMap(({ listeners }) =>
    listeners.flatMap((it) => (it.describe ? [it.describe()] : [])),
  );

/** Returns all routers, newest first, including those without routes. */
export function inspectRouters(hooks: BuiltInHooks): RouterDetails[] {
  const { owners, shell } = hooks.app as App;
  return (owners as readonly Configured[]).map((owner) => ({
    router: owner.router,
    options: Object(owner.options) as Bag,
    methodNames: owner.methodNames,
    statusRoutes: owner.statusRecords,
    isShell: owner === shell?.owner,
  }));
}

/**
 * Returns `routes` without those that are an ancestor of an earlier route in the list. A parent
 * runs together with its child, so the two do not compete for a URL.
 */
export function withoutParents(hooks: BuiltInHooks, routes: PluginRoute[]): PluginRoute[] {
  const handlers = (hooks.app as App).backbone.handlers as Handler[];
  const recordOf = ({ index }: PluginRoute) => handlers[index]?.route.record;
  const parents = new Set<unknown>();
  return routes.filter((route) => {
    for (let above = recordOf(route)?.parent; above; above = above.parent) parents.add(above);
    return !parents.has(recordOf(route));
  });
}

/** Whether a fragment leads to a route that is not on screen, and that has a before filter. */
export function wouldFilter(hooks: PluginHooks & BuiltInHooks, fragment: string): boolean {
  const { backbone, screens, shell } = hooks.app as App;
  const [winner] = hooks.routes(fragment);
  if (!winner) return false;
  const { record } = (backbone.handlers[winner.index] as Handler).route;
  if (screens.some((screen) => screen.record === record)) return false;
  const holders = [shell?.owner.router, winner.router] as (Bag | undefined)[];
  for (let level = record; level; level = level.parent) {
    holders.push(level.routeClass?.prototype as Bag | undefined);
  }
  return holders.some((it) => hasBeforeFilter(it?.filters));
}

/** If `filters` is a method, assume that it returns one. To call it would need a Route instance. */
const hasBeforeFilter = (filters: unknown): boolean =>
  typeof filters === 'function' ||
  (Array.isArray(filters) && filters.some((it: Filter) => it?.before));
