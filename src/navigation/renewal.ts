// Runs a refresh: fetches the data of the page on screen again, and leaves its routes and views in
// place. refresh.ts decides when.
import { beginDispatch, end } from '../app/life.js';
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
import { startVisit } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { submit } from './request.js';

/**
 * Runs the before filters of the page on screen, and then the `fetch` of each screen (level of the
 * page) that needs a refresh. `waiter` is called with the outcome.
 */
export function runRefresh(app: App, waiter: Waiter, isHarmless?: IsHarmless): void {
  const { screens, position } = app;
  const owner = screens[0]?.owner;
  if (!owner || !position) return waiter({ status: 'unchanged' });
  // The browser has left this page's history entry, and Backbone has not handled that move yet. The
  // move wins over the refresh.
  if (!isHome(position)) return waiter({ status: 'cancelled' });

  const match = app.pluginHost?.matchForParentsRefresh(app, isHarmless) ?? matchOnScreen(owner);
  const given = { waiters: [waiter], isHarmless, perform: reloadUrl };
  const transition = createTransition(app, 'stay', match.url, 'reload', given);
  // If an error page is shown in place of the URL's own route, try that route again instead.
  if (match.errorPage === 'dispatched') {
    return void submit(Object.assign(transition, app.pluginHost?.describeRetry(app)));
  }
  const visit =
    beginDispatch(transition) &&
    startVisit(transition, owner, match, { isRefresh: true, kept: screens.length });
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

/**
 * Returns the match to refresh: the current URL's, if that URL leads to the route on screen.
 * Otherwise, as after a failed navigation, returns the match with which the page was shown.
 */
function matchOnScreen(owner: Owner): Match {
  const { app } = owner;
  const shown = app.shown as Match;
  const current = app.position?.pageState === 'whole' && matchUrl(owner, currentEntry(app).url);
  return current && current.record === shown.record ? current : shown;
}
