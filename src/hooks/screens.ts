// Helpers for plugins that retain screens, such as `keep` and `outlets`. A screen is one level of a
// page. A status route is an error page from the `statusRoutes` option, such as `404`.
import { ignore } from '../app/calls.js';
import { findHandler } from '../app/matching.js';
import type { IsHarmless, Screen, Visit } from '../app/model.js';
import { canReturn, isReusable, needsRefresh } from '../app/screen.js';
import { enqueueRefresh } from '../navigation/refresh.js';
import { levelsOf } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { PluginPage, PluginScreen } from '../types/hooks.js';
import { parseFragment } from '../url/fragment.js';

/**
 * Whether a screen can be used again: it has been shown, still has its view, and the user has not
 * changed since it was loaded.
 */
export const canReuse = (screen: PluginScreen): boolean => isReusable(screen as Screen);

/** Whether a screen can be reused for its level of `page`, either as it is or through `update`. */
export const fitsPage = (screen: PluginScreen, page: PluginPage): boolean =>
  fitsMatch(screen as Screen, (page as Visit).match);

function fitsMatch(screen: Screen, match: Match): boolean {
  const level = levelsOf(match.record).find((record) => record === screen.record);
  return canReturn(screen, level, match);
}

/**
 * Returns whether a screen could be reused for `fragment` as the innermost level (`last`), as a
 * parent (`above`), or not at all.
 */
export function levelAt(given: PluginScreen, fragment: string): 'last' | 'parent' | undefined {
  const screen = given as Screen;
  const match = findHandler(screen.owner.app, parseFragment(fragment))?.match;
  if (!match || !fitsMatch(screen, match)) return undefined;
  return screen.record === match.record ? 'last' : 'parent';
}

/** Returns the path and query that a screen shows, or `undefined` for a status route. */
export function fragmentShownBy(screen: PluginScreen): string | undefined {
  const { record, pathAndQuery } = screen as Screen;
  return record.source === undefined ? undefined : pathAndQuery;
}

export const hasMissedRefresh = (screen: PluginScreen): boolean => needsRefresh(screen as Screen);

/** Whether every level of `page` has a screen. A lazy route gets one once its code has loaded. */
export const hasAllScreens = (page: PluginPage): boolean =>
  page.screens.length >= levelsOf((page as Visit).match.record).length;

/** Whether `page` is a refresh that the user should not notice, such as a poll. */
export const isInBackground = (page: PluginPage): boolean => !!(page as Visit).isHarmless;

/** Whether the URL's own route is replaced by a status route or by a view from an `error` hook. */
export const isErrorPage = (page: PluginPage): boolean => !!(page as Visit).match.errorPage;

/**
 * Whether a screen is an error page (see `isErrorPage`) shown inside parents that have not failed.
 */
export function showsError(screen: PluginScreen): boolean {
  const { owner, parent, record } = screen as Screen;
  const { shown } = owner.app;
  return !!parent && !!shown?.inPlaceOf && shown.record === record;
}

/**
 * Whether the app has asked for all routes to be rebuilt, as with `reload()`. A retry of a failed
 * page has the same `cause`, but does not count.
 */
export const isReload = (page: PluginPage): boolean =>
  (page as Visit).cause === 'reload' && !(page as Visit).isRetry;

/**
 * Refreshes `screens` in the background, once `page` is complete. If a fetch fails and
 * `isHarmless(error)`, the old data stays.
 */
export function refreshAfter(
  page: PluginPage,
  screens: PluginScreen[],
  isHarmless: IsHarmless,
): void {
  const { app } = page as Visit;
  for (const only of screens as Screen[]) enqueueRefresh(app, { only, isHarmless, waiter: ignore });
}

/**
 * Sets the test for whether a screen has lost its view. Once `isLost` returns `true`, the route's
 * `preventNavigation` is not asked, and the screen cannot stay for the next page.
 */
export function watchForLoss(screen: PluginScreen, isLost: () => boolean): void {
  (screen as Screen).isLost = isLost;
}
