// Remembers the properties that a parent route's hooks set on the route data, such as `data.user`.
// The parent stays while its children change, and each later child gets those properties too.
import type { RouteData } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import type { Screen } from './model.js';

/**
 * Returns the route data to pass to the hooks of a screen (one level of a page). All levels write
 * to one object, in any order. So a route with children gets a proxy of that object, which records
 * what this route writes. Any other route gets the object itself.
 */
export function routeDataFor(screen: Screen | undefined, routeData: RouteData): RouteData {
  const attached = screen?.attached;
  if (!attached) return routeData;
  let tracked = attached.proxies.get(routeData);
  if (!tracked) {
    // A navigation that reuses this route, or a refresh, may yet fail. So the route's writes during
    // either go to a separate object, until `commitWrites`.
    const writes = routeData === screen.routeData ? attached.values : {};
    const proxy = new Proxy(routeData, {
      set: (target, key, value) =>
        Reflect.set(target, key, value) && Reflect.set(writes, key, value),
    });
    attached.proxies.set(routeData, (tracked = { proxy, writes }));
  }
  return tracked.proxy;
}

/** Commits a parent's writes to `routeData`, so that later children inherit them. */
export function commitWrites({ attached }: Screen, routeData: RouteData): void {
  if (attached) Object.assign(attached.values, attached.proxies.get(routeData)?.writes);
}

/** Returns the committed writes of a screen and its ancestors. An inner level's values win. */
const attachedDownTo = (screen: Screen | undefined): Bag | undefined =>
  screen && { ...attachedDownTo(screen.parent), ...screen.attached?.values };

/** Copies the parents' committed writes into new route data, without overwriting its own keys. */
export function inheritAttached(routeData: RouteData, screens: readonly Screen[]): void {
  if (!screens[0]?.attached) return;
  Object.assign(routeData, attachedDownTo(screens.at(-1)), { ...routeData });
}

/**
 * Updates `route.routeData` with what a refresh has `fetched`. A parent shares its `routeData` with
 * the child that it was built with, and a plugin may have hidden that child to show a sibling. So a
 * parent copies only its own and its ancestors' writes. Otherwise the sibling's would reach the
 * hidden child.
 */
export function renewRouteData(screen: Screen, fetched: RouteData): void {
  const { params, query, uriFragment } = screen.routeData;
  commitWrites(screen, fetched);
  const values = screen.attached ? attachedDownTo(screen) : fetched;
  Object.assign(screen.routeData, values, { params, query, uriFragment });
}
