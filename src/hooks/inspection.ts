// What the devtools read of a history's routers. It is in their bundle, so it imports only types.
import type { Handler } from '../app/matching.js';
import type { App } from '../app/model.js';
import type { Configured } from '../backbone/settings.js';
import type { BuiltInHooks } from '../types/built-in.js';
import type { DefinitionObject } from '../types/definitions.js';
import type { PluginRoute, Section } from '../types/hooks.js';
import type { Bag } from '../types/values.js';

export interface RouterDetails {
  readonly router: Bag;
  /** What its constructor was given. */
  readonly options: Bag;
  /** The methods that its routes name as their handlers. */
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

/** Returns the levels on screen, outermost first, and then the suspended ones. */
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

/** Latest first. Also those that have no routes. */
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

/** Leaves out each route that is a parent of another in the list, as it runs along with that one. */
export function withoutParents(hooks: BuiltInHooks, routes: PluginRoute[]): PluginRoute[] {
  const handlers = (hooks.app as App).backbone.handlers as Handler[];
  const recordOf = ({ index }: PluginRoute) => handlers[index]?.route.record;
  const parents = new Set<unknown>();
  return routes.filter((route) => {
    for (let above = recordOf(route)?.parent; above; above = above.parent) parents.add(above);
    return !parents.has(recordOf(route));
  });
}
