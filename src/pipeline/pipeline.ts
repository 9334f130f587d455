// The steps of a visit (a navigation that has matched a route), in order: lazy code, before
// filters, `fetch`, the old routes' `exit`, `show` and after filters. app/steps.ts drives these
// generators. It waits at each `yield` of a promise, and never resumes a cancelled visit.
import { commitWrites } from '../app/attached.js';
import { ignore } from '../app/calls.js';
import { advance, hasTouchedPage } from '../app/life.js';
import type { Screen, Steps, Visit } from '../app/model.js';
import { tell } from '../app/owner.js';
import { followAddress, leavePage, setCurrentRoute } from '../app/page.js';
import { enterPage, finishShow, needsFetch, setPathAndQuery } from '../app/screen.js';
import { callHook, NEXT_TICK } from '../app/steps.js';
import { dropPreloadsOnNewPage } from '../app/transition.js';
import { inTurn } from '../app/work.js';
import { notePage } from '../history/position.js';
import { assignScreens } from './casting.js';
import { fetchAll, finishRefresh } from './fetching.js';
import { runBeforeFilters, runAfterFilters, readRouterFilters } from './filters.js';
import { runHandler, runsAtOnce } from './handlers.js';
import { loadCode } from './lazy.js';
import { warnIfMisplaced } from './mistakes.js';

/**
 * Calling these generators through a list stops a minifier from inlining them into `pipeline`,
 * where engines would create the functions anew for each navigation.
 */
const ON_SCREEN = [showNew, runAfterFilters];

/**
 * Runs a visit, and then calls `finish`. `code` is the promise of the lazy routes' code, which
 * loads while the router's filters run.
 */
export function* pipeline(
  visit: Visit,
  finish?: (visit: Visit) => void,
  code = loadCode(visit),
): Steps {
  const address = visit.app.position?.current.url;
  // The URL is under a route with lazy `children`. The filters need to know which child matches, so
  // wait for the children. Once they load, a new visit for that child cancels this one.
  if (visit.match.record.loadTable) yield code?.catch(ignore);
  readRouterFilters(visit);
  assignScreens(visit);
  const atOnce = runsAtOnce(visit);
  // Only a plain handler (a function) runs synchronously inside `navigate()`, as in Backbone. Every
  // other route waits for a microtask.
  yield atOnce || NEXT_TICK;
  yield* runBeforeFilters(visit, undefined, code);
  yield tell(visit.owner, 'beforeFetch', visit);
  yield fetchAll(visit, visit.screens.filter(needsFetch));
  warnIfMisplaced(visit, address);
  yield dropPreloadsOnNewPage(visit.app, visit.url);
  if (atOnce) yield runHandler(visit, exitOldPage(visit));
  else yield* exitOldPage(visit);
  for (const step of ON_SCREEN) yield* step(visit);
  const { app, screens, routeData } = visit;
  for (const screen of screens) commitWrites(screen, routeData);
  // A hook may have changed the URL without `trigger`. If so, update the routes' params.
  if (app.position?.home.url.pathAndQuery !== address?.pathAndQuery) followAddress(app, true);
  finish?.(visit);
}

/** Exits the levels of the old page that do not stay for the new one, and enters `showing`. */
export function* exitOldPage(visit: Visit): Steps {
  const { app, owner, screens } = visit;
  for (const wait of tell(owner, 'beforeSwap', visit)) yield wait;

  // Noting `leaving` makes the current history entry this page's own. After a failed `show`, skip
  // that for the error page: the entry is already recorded, and the browser may have moved since.
  notePage(app.position, hasTouchedPage(visit) ? 'showing' : 'leaving');
  advance(visit, 'leaving');
  yield* leavePage(app, visit);
  advance(visit, 'showing');
  app.shown = visit.match;
  notePage(app.position, 'showing');
  setCurrentRoute(app, screens.at(-1));
}

/**
 * Calls `show` on each new level, and `update` on each level that is reused. `visit.kept` counts
 * the outer levels that have stayed on screen. The outermost `done` levels are skipped.
 */
export function* showNew(visit: Visit, done = 0): Steps {
  const { app, owner, screens, kept, url } = visit;
  for (const screen of inTurn(visit, screens.slice(done))) {
    yield tell(owner, 'beforeShow', visit);
    const { route } = screen;
    const hasStayed = screens.indexOf(screen) < kept;
    if (!hasStayed) enterPage(screen);
    if (screen.phase === 'showing') {
      if (!route && !runsAtOnce(visit)) runHandler(visit);
      const content = yield callHook(visit, route, route?.show, 'show');
      finishShow(screen, () => mount(visit, screen, content));
    } else {
      tell(owner, 'reuse', screen, visit);
      if (hasStayed || screen.pathAndQuery !== url.pathAndQuery) {
        setPathAndQuery(screen, undefined);
        yield callHook(visit, route, route?.update, 'update');
      }
      if (screen.fetched?.load === visit && screen.fetched.state === 'done') {
        yield finishRefresh(screen, visit);
      }
    }
    setPathAndQuery(screen, url.pathAndQuery);
  }
  notePage(app.position, 'shown');
  tell(owner, 'afterSwap', visit);
  yield visit.hold;
}

function mount(visit: Visit, screen: Screen, content: unknown): void {
  if (!visit.app.pluginHost?.offerContent(visit, screen, content) && screen.element) {
    throw new Error(`Nothing has mounted <${screen.element}>. Add the outlets plugin.`);
  }
}
