// Finds the Navigation API, and tells whether it can be believed.
import type { BackboneHistory } from './address.js';

/** An app's own global, or an element with that id, may have taken its name. */
export function findNavigationApi(): Navigation | undefined {
  const { navigation } = globalThis as Partial<typeof window>;
  return {}.toString.call(navigation) === '[object Navigation]' ? navigation : undefined;
}

/** It knows only the real history, and in a private window Safari's can stay on the first entry. */
export const agrees = (api: Navigation, { history, location }: BackboneHistory): boolean =>
  history === globalThis.history && api.currentEntry?.url === location.href;
