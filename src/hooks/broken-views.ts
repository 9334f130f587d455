// Fails the route of a view that has stopped working after it was shown, as a React tree does that throws.
import { inheritAttached } from '../app/attached.js';
import type { Screen } from '../app/model.js';
import { report } from '../app/owner.js';
import { beginOutside } from '../app/transition.js';
import { isHome } from '../history/position.js';
import { whenIdle } from '../navigation/refresh.js';
import { startVisit } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import type { PluginScreen } from '../types/hooks.js';

/** It waits for a navigation that is under way, which may take the screen away or bring it back. */
export function failScreen(screen: PluginScreen, error: unknown): void {
  const broken = screen as Screen;
  whenIdle(broken.owner.app, () => offerError(broken, error));
}

/** An error's view passes the error to the level above. Its own level would only show that view again. */
function offerError(broken: Screen, error: unknown): void {
  const { owner, parent, record } = broken;
  const { app } = owner;
  const shown = app.shown as Match;
  const screens = [...app.screens];
  const depth = screens.indexOf(broken);
  const isLast = depth === screens.length - 1;
  const isErrorPage = isLast && shown.errorPage === 'dispatched';
  const isCurrent = depth >= 0 && app.position && isHome(app.position);
  // Nothing can take the place of a page that is hidden or being left, and a status route is the last resort.
  if (!isCurrent || (isErrorPage && record.source === undefined)) return void report(owner, error);

  const transition = beginOutside(app, shown.url);
  const visit =
    transition &&
    startVisit(transition, owner, shown.inPlaceOf ?? shown, {
      screens,
      culprit: (isErrorPage && parent) || broken,
      // The guards of these levels are asked. The broken view has no input left to protect.
      kept: isLast ? depth : screens.length,
    });
  if (!visit) return;
  inheritAttached(visit.routeData, screens);
  visit.onError(error);
}
