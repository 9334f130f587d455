// Remembers what the hooks of a parent attach to the route data, for the children that come later.
import type { RouteData } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import type { Screen } from './model.js';

/**
 * The route data for the hooks of one level. All levels write to one object, in any order. So a parent
 * gets a proxy of it, which notes what that parent writes. Any other route gets the object itself.
 */
export function routeDataFor(screen: Screen | undefined, routeData: RouteData): RouteData {
  const attached = screen?.attached;
  if (!attached) return routeData;
  let lent = attached.lent.get(routeData);
  if (!lent) {
    // What a later navigation or a refresh writes counts only once that has succeeded.
    const writes = routeData === screen.routeData ? attached.values : {};
    const proxy = new Proxy(routeData, {
      set: (target, key, value) =>
        Reflect.set(target, key, value) && Reflect.set(writes, key, value),
    });
    attached.lent.set(routeData, (lent = { proxy, writes }));
  }
  return lent.proxy;
}

/** What a parent has written to this route data counts from now on. */
export function keepWrites({ attached }: Screen, routeData: RouteData): void {
  if (attached) Object.assign(attached.values, attached.lent.get(routeData)?.writes);
}

const attachedDownTo = (screen: Screen | undefined): Bag | undefined =>
  screen && { ...attachedDownTo(screen.parent), ...screen.attached?.values };

/** Gives new route data what the parents that stay have attached. Its own keys win. */
export function inheritAttached(routeData: RouteData, screens: readonly Screen[]): void {
  if (!screens[0]?.attached) return;
  Object.assign(routeData, attachedDownTo(screens.at(-1)), { ...routeData });
}

/**
 * Brings a route's own `routeData` up to date after a refresh. A parent shares that object with its first
 * child, which may be suspended, so it takes nothing from the child that is on screen now.
 */
export function renewRouteData(screen: Screen, fetched: RouteData): void {
  const { params, query, uriFragment } = screen.routeData;
  keepWrites(screen, fetched);
  const values = screen.attached ? attachedDownTo(screen) : fetched;
  Object.assign(screen.routeData, values, { params, query, uriFragment });
}
