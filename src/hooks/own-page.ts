// Finds the URL of the page that the user sees. The address bar shows another URL while the next
// page is loading, or after that page has failed.
import { isLoading } from '../app/life.js';
import type { App, Screen } from '../app/model.js';
import { toLocation } from '../app/owner.js';
import { isOnScreen, mayAct } from '../app/screen.js';
import { currentEntry } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { patchUrl } from '../navigation/patch.js';
import { SCREEN } from '../pipeline/casting.js';
import type { Outcome, PatchOptions, RouteLocation } from '../types/navigation.js';
import type { QueryInput } from '../types/values.js';
import { parseUrl, type Url } from '../url/fragment.js';
import { ownerBehind } from './listeners.js';

/**
 * If the address bar has moved on to another path, returns the URL that is still on screen: that of
 * `screen` (one level of the page), by default the whole page's. Otherwise returns `undefined`.
 */
function urlLeftBehind(app: App, screen: Screen | undefined): Url | undefined {
  const { position, pending } = app;
  const isAway = isLoading(app) || position?.pageState === 'failed';
  if (!position || !isAway) return undefined;
  // A parent that stays for the next page belongs to the new URL.
  if (screen && isLoad(pending) && pending.screens.includes(screen)) return undefined;
  const url = screen
    ? screen.pathAndQuery !== undefined && parseUrl(screen.pathAndQuery)
    : position.home.url;
  return url && url.path !== currentEntry(app).url.path ? url : undefined;
}

/** Returns the path and query of the page that the user sees. */
export function fragmentOnScreen(router: object): string {
  const { app } = ownerBehind(router);
  return (urlLeftBehind(app, app.screens.at(-1)) ?? currentEntry(app).url).pathAndQuery;
}

/** Returns the location of the page on screen, unless that is incomplete or an error page. */
export function locationShown(router: object): RouteLocation | undefined {
  const owner = ownerBehind(router);
  const { position, screens, shown } = owner.app;
  const isErrorPage = screens.some(isOnScreen) && shown?.errorPage;
  return position?.pageState === 'whole' && !isErrorPage
    ? toLocation(owner, position.home)
    : undefined;
}

/**
 * Like `setQuery`, but patches the URL that `route` shows, even if the address bar has moved on.
 * Does nothing unless that route is on screen.
 */
export function setQueryOf(
  route: object,
  patch: QueryInput,
  options?: PatchOptions,
): Promise<Outcome> {
  const screen = (route as { [SCREEN]: Screen })[SCREEN];
  if (!mayAct(screen)) return Promise.resolve({ status: 'unchanged' });
  return patchUrl(screen.owner, 'query', patch, options, urlLeftBehind(screen.owner.app, screen));
}
