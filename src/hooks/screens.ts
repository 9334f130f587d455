// What a plugin that keeps screens has to know of them.
import { ignore } from '../app/calls.js';
import { findHandler } from '../app/matching.js';
import type { IsHarmless, Screen, Visit } from '../app/model.js';
import { canReturn, isReusable, needsRefresh } from '../app/screen.js';
import { enqueueRefresh } from '../navigation/refresh.js';
import { levelsOf } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { PluginPage, PluginScreen } from '../types/hooks.js';
import { parseFragment } from '../url/fragment.js';

/** Whether it has been shown, still has its view, and is not the last user's. */
export const isSound = (screen: PluginScreen): boolean => isReusable(screen as Screen);

/** Whether a screen can stand for its level of a page: as it is, or by its `update`. */
export const fitsPage = (screen: PluginScreen, page: PluginPage): boolean =>
  fitsMatch(screen as Screen, (page as Visit).match);

function fitsMatch(screen: Screen, match: Match): boolean {
  const level = levelsOf(match.record).find((record) => record === screen.record);
  return canReturn(screen, level, match);
}

/** Which level a screen could stand for in the page of a fragment, if any. */
export function levelAt(given: PluginScreen, fragment: string): 'last' | 'above' | undefined {
  const screen = given as Screen;
  const match = findHandler(screen.owner.app, parseFragment(fragment))?.match;
  if (!match || !fitsMatch(screen, match)) return undefined;
  return screen.record === match.record ? 'last' : 'above';
}

/** The path and query that it shows. A status route, which stands for no URL, has none. */
export function fragmentShownBy(screen: PluginScreen): string | undefined {
  const { record, pathAndQuery } = screen as Screen;
  return record.source === undefined ? undefined : pathAndQuery;
}

export const hasMissedRefresh = (screen: PluginScreen): boolean => needsRefresh(screen as Screen);

/** A level gets its screen only once its code has come. */
export const hasAllScreens = (page: PluginPage): boolean =>
  page.screens.length >= levelsOf((page as Visit).match.record).length;

/** Whether it is a refresh that the user is not to notice. */
export const isInBackground = (page: PluginPage): boolean => !!(page as Visit).isHarmless;

/** Whether an error's view or a status route has taken the place of its own route. */
export const isErrorPage = (page: PluginPage): boolean => !!(page as Visit).match.errorPage;

/** Whether it is an error's view or a status route, beneath levels that have not failed. */
export function showsError(screen: PluginScreen): boolean {
  const { owner, parent, record } = screen as Screen;
  const { shown } = owner.app;
  return !!parent && !!shown?.inPlaceOf && shown.record === record;
}

/** Whether the app has asked for all routes to be built anew. A retry of a failed page has the same `cause`. */
export const isReload = (page: PluginPage): boolean =>
  (page as Visit).cause === 'reload' && !(page as Visit).isRetry;

/** Refreshes screens in the background, once this page is complete. If `isHarmless(error)`, the old data stays. */
export function refreshAfter(
  page: PluginPage,
  screens: PluginScreen[],
  isHarmless: IsHarmless,
): void {
  const { app } = page as Visit;
  for (const only of screens as Screen[]) enqueueRefresh(app, { only, isHarmless, waiter: ignore });
}

/** Once `isLost` holds, a screen's route guards no more, and does not stay. */
export function watchForLoss(screen: PluginScreen, isLost: () => boolean): void {
  (screen as Screen).isLost = isLost;
}
