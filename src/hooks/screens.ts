// What a plugin that keeps screens has to know of them.
import type { Screen, Visit } from '../app/model.js';
import { canStay, isReusable } from '../app/page.js';
import { refreshQuietly } from '../navigation/refresh.js';
import { isStale } from '../pipeline/staleness.js';
import { levelsOf } from '../table/record.js';
import type { PluginPage, PluginScreen } from '../types/hooks.js';

/** Whether it has been shown, still has its view, and is not the last user's. */
export const isSound = (screen: PluginScreen): boolean => isReusable(screen as Screen);

/** Whether a screen can stand for its level of a page: as it is, or by its `update`. */
export function fitsPage(given: PluginScreen, page: PluginPage): boolean {
  const screen = given as Screen;
  const { match, url } = page as Visit;
  const level = levelsOf(match.record).find((record) => record === screen.record);
  return canStay(screen, level, match.params, url.page);
}

/** The path and query that it shows. A status route, which stands for no URL, has none. */
export function fragmentShownBy(screen: PluginScreen): string | undefined {
  const { record, page } = screen as Screen;
  return record.source === undefined ? undefined : page;
}

export const hasMissedRefresh = (screen: PluginScreen): boolean => isStale(screen as Screen);

export const isQuiet = (page: PluginPage): boolean => !!(page as Visit).isQuiet;

/** Refreshes screens once this page is complete, with no sign of it. What `isHarmless` is passed over. */
export function refreshAfter(
  page: PluginPage,
  screens: PluginScreen[],
  isHarmless: (error: unknown) => boolean,
): void {
  refreshQuietly((page as Visit).app, screens as Screen[], isHarmless);
}

/** Once `isLost` holds, a screen's route guards no more, and does not stay. */
export function watchForLoss(screen: PluginScreen, isLost: () => boolean): void {
  (screen as Screen).isLost = isLost;
}
