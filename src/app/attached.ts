// Remembers what the hooks of a parent attach to the route data, for the children that come later.
import type { RouteData } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { ignore, isThenable } from './calls.js';
import type { Screen } from './model.js';

/** Calls a hook of a parent, and copies to `attached` what it attaches, at once or while it waits. */
export function collectAttached(attached: Bag, routeData: RouteData, call: () => unknown): unknown {
  let before: Bag = { ...routeData };
  const collect = () => {
    for (const [key, value] of Object.entries<unknown>(routeData)) {
      if (value !== before[key]) attached[key] = value;
    }
  };
  // The children's fetches begin in this same tick. What they attach must not count as the parent's.
  queueMicrotask(() => (before = { ...routeData }));
  const result = call();
  collect();
  if (isThenable(result)) result.then(collect, ignore);
  return result;
}

/** Gives new route data what the parents that stay have attached. Its own keys win. */
export function inheritAttached(routeData: RouteData, screens: readonly Screen[]): void {
  if (!screens[0]?.attached) return;
  const inherited = screens.map(({ attached }) => attached);
  Object.assign(routeData, ...inherited, { ...routeData });
}
