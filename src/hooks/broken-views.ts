// Handles a view that breaks after it was shown, such as a React tree that throws on a re-render.
// The error goes to the `error` hooks and status routes, as if the view's navigation had failed.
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
 * because that may remove the screen or bring it back.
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
  // Only report the error if the page is hidden or being left, as nothing can replace it then. The
  // same goes for a broken status route (it has no `source`), which was the last resort.
  if (!isCurrent || (isErrorPage && record.source === undefined)) return void report(owner, error);

  const transition = beginOutside(app, shown.url);
  const visit =
    transition &&
    startVisit(transition, owner, shown.inPlaceOf ?? shown, {
      screens,
      culprit: (isErrorPage && parent) || broken,
      // These levels count as staying, so their `preventNavigation` is asked before an error page
      // replaces them. A broken innermost view is excluded, as it has no input left to protect.
      kept: isLast ? depth : screens.length,
    });
  if (!visit) return;
  inheritAttached(visit.routeData, screens);
  visit.onError(error);
}
