// Fetches the data of the page on screen again, and leaves its routes and views in place.
import { depart, end } from '../app/life.js';
import type { App, IsHarmless, Owner, Steps, Visit, Waiter } from '../app/model.js';
import { matchUrl } from '../app/owner.js';
import { isOnScreen, needsRefresh } from '../app/screen.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { createTransition, currentEntry } from '../app/transition.js';
import { inTurn } from '../app/work.js';
import { notePage } from '../history/position.js';
import { reuseScreens } from '../pipeline/casting.js';
import { fetchAll, finishRefresh } from '../pipeline/fetching.js';
import { admit, readRouterFilters } from '../pipeline/filters.js';
import { takeOn } from '../pipeline/open.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { submit } from './request.js';

/** Runs the before filters of the page on screen, and fetches for the screens that need a refresh. */
export function renew(app: App, waiter: Waiter, isHarmless?: IsHarmless): void {
  const owner = app.screens[0]?.owner;
  if (!owner) return waiter({ status: 'unchanged' });

  const match = app.pluginHost?.matchAboveError(app, isHarmless) ?? matchOnScreen(owner);
  const { url, standIn } = match;
  const given = { waiters: [waiter], isHarmless };
  // A status route stands in for a page that could not be loaded, which is the one to try again.
  if (standIn === 'dispatched') {
    const retry = { ...given, perform: reloadUrl, ...app.pluginHost?.describeRetry(app) };
    return void submit(createTransition(app, 'stay', url, 'reload', retry));
  }
  const transition = createTransition(app, 'stay', url, 'reload', given);
  const refresh = { isRefresh: true, kept: app.screens.length };
  const visit = depart(transition) && takeOn(transition, owner, match, refresh);
  if (visit) run(visit, fetchAgain(visit));
}

function* fetchAgain(visit: Visit): Steps {
  const { app, routeData, match } = visit;
  const screens = [...app.screens];
  reuseScreens(visit, screens);
  yield NEXT_TICK;
  readRouterFilters(visit);
  yield* admit(visit);
  const due = screens.filter(needsRefresh);
  yield fetchAll(visit, due);
  for (const screen of inTurn(visit, due)) yield finishRefresh(screen, visit);

  const { position, shown } = app;
  const isWhole =
    !shown?.standIn && match.url.page === position?.current.url.page && screens.every(isOnScreen);
  notePage(position, isWhole ? 'drawn' : 'leftAlone');
  end(visit, { status: 'completed', routeData });
}

/** The match of the address, if that is the page's own. After a failure it is not, and the last one shown counts. */
function matchOnScreen(owner: Owner): Match {
  const { app } = owner;
  const shown = app.shown as Match;
  const current = app.position?.page === 'whole' && matchUrl(owner, currentEntry(app).url);
  return current && current.record === shown.record ? current : shown;
}
