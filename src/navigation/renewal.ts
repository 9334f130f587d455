// Fetches the data of the page on screen again, and leaves its routes and views in place.
import { depart, end } from '../app/life.js';
import type { App, IsHarmless, Owner, Steps, Visit, Waiter } from '../app/model.js';
import { matchUrl } from '../app/owner.js';
import { isOnScreen, needsRefresh } from '../app/screen.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { createTransition, currentEntry } from '../app/transition.js';
import { inTurn } from '../app/work.js';
import { isHome, notePage } from '../history/position.js';
import { reuseScreens } from '../pipeline/casting.js';
import { fetchAll, finishRefresh } from '../pipeline/fetching.js';
import { runBeforeFilters, readRouterFilters } from '../pipeline/filters.js';
import { takeOn } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { submit } from './request.js';

/** Runs the before filters of the page on screen, and fetches for the screens that need a refresh. */
export function renew(app: App, waiter: Waiter, isHarmless?: IsHarmless): void {
  const { screens, position } = app;
  const owner = screens[0]?.owner;
  if (!owner || !position) return waiter({ status: 'unchanged' });
  // The browser has moved, and Backbone has yet to hear of it. That move overtakes the refresh.
  if (!isHome(position)) return waiter({ status: 'cancelled' });

  const match = app.pluginHost?.matchAboveError(app, isHarmless) ?? matchOnScreen(owner);
  const given = { waiters: [waiter], isHarmless, perform: reloadUrl };
  const transition = createTransition(app, 'stay', match.url, 'reload', given);
  // A status route stands in for a page that could not be loaded, which is the one to try again.
  if (match.errorPage === 'dispatched') {
    return void submit(Object.assign(transition, app.pluginHost?.describeRetry(app)));
  }
  const visit =
    depart(transition) &&
    takeOn(transition, owner, match, { isRefresh: true, kept: screens.length });
  if (visit) run(visit, fetchAgain(visit));
}

function* fetchAgain(visit: Visit): Steps {
  const { app, routeData, match } = visit;
  const screens = [...app.screens];
  reuseScreens(visit, screens);
  yield NEXT_TICK;
  readRouterFilters(visit);
  yield* runBeforeFilters(visit);
  const due = screens.filter(needsRefresh);
  yield fetchAll(visit, due);
  for (const screen of inTurn(visit, due)) yield finishRefresh(screen, visit);

  const { position, shown } = app;
  const isWhole =
    !shown?.errorPage &&
    match.url.pathAndQuery === position?.current.url.pathAndQuery &&
    screens.every(isOnScreen);
  notePage(position, isWhole ? 'drawn' : 'leftAlone');
  end(visit, { status: 'completed', routeData });
}

/** The match of the address, if that is the page's own. After a failure it is not, and the last one shown counts. */
function matchOnScreen(owner: Owner): Match {
  const { app } = owner;
  const shown = app.shown as Match;
  const current = app.position?.pageState === 'whole' && matchUrl(owner, currentEntry(app).url);
  return current && current.record === shown.record ? current : shown;
}
