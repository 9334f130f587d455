// Finds the browser's Navigation API, and checks whether its answers can be trusted.
import type { BackboneHistory } from './address.js';

/**
 * Returns `window.navigation` if it is the real API. An app's own global, or an element with the id
 * `navigation`, may have the same name.
 */
export function findNavigationApi(): Navigation | undefined {
  const { navigation } = globalThis as Partial<typeof window>;
  return {}.toString.call(navigation) === '[object Navigation]' ? navigation : undefined;
}

/**
 * Whether the Navigation API describes the history that Backbone uses. It does not if a test has
 * faked `history`, or in a private window of Safari, where it can be stuck on the first entry.
 */
export const agrees = (api: Navigation, { history, location }: BackboneHistory): boolean =>
  history === globalThis.history && api.currentEntry?.url === location.href;
