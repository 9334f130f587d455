// Handles a view that breaks after it was shown, such as a React tree that throws on a re-render.
// The error goes to the routes' `error` hooks and to `statusRoutes`, as if the view's navigation
// had failed.
import { inheritAttached } from '../app/attached.js';
import type { Screen } from '../app/model.js';
import { report } from '../app/owner.js';
import { beginOutside } from '../app/transition.js';
import { isHome } from '../history/position.js';
import { whenIdle } from '../navigation/refresh.js';
import { startVisit } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import type { PluginScreen } from '../types/hooks.js';

/**
 * Fails a screen (one level of a page) with `error`. First waits for any navigation under way,
 * because that navigation may remove the screen, or show a hidden one again.
 */
export function failScreen(screen: PluginScreen, error: unknown): void {
  const broken = screen as Screen;
  whenIdle(broken.owner.app, () => offerError(broken, error));
}

/**
 * Starts a navigation that fails with `error`. If the broken view came from an `error` hook, the
 * error starts at the parent level, because the same hook would only show that view again.
 */
function offerError(broken: Screen, error: unknown): void {
  const { owner, parent, record } = broken;
  const { app } = owner;
  const shown = app.shown as Match;
  const screens = [...app.screens];
  const depth = screens.indexOf(broken);
  const isLast = depth === screens.length - 1;
  const isErrorPage = isLast && shown.errorPage === 'dispatched';
  const isCurrent = depth >= 0 && app.position && isHome(app.position);
  // If the page is hidden or being left, no error page can replace it, so just report the error. Do
  // the same if the broken view is a status route's (it has no `source`), the last resort.
  if (!isCurrent || (isErrorPage && record.source === undefined)) return void report(owner, error);

  const transition = beginOutside(app, shown.url);
  const visit =
    transition &&
    startVisit(transition, owner, shown.inPlaceOf ?? shown, {
      screens,
      culprit: (isErrorPage && parent) || broken,
      // The `preventNavigation` of the outermost `kept` levels is asked before an error page
      // replaces them. A broken innermost view is excluded, as it has no input left to protect.
      kept: isLast ? depth : screens.length,
    });
  if (!visit) return;
  inheritAttached(visit.routeData, screens);
  visit.onError(error);
}
