// Fetches the data of the page on screen again, and leaves its routes and views in place.
import { ignore } from '../app/calls.js';
import { depart, end } from '../app/life.js';
import type { App, Owner, Screen, Steps, Visit, Waiter } from '../app/model.js';
import { matchUrl } from '../app/owner.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { createTransition, currentEntry, dropPreloads } from '../app/transition.js';
import { inTurn } from '../app/work.js';
import { noteDrawn, noteLeftAlone } from '../history/position.js';
import { whenStill } from '../history/travel.js';
import { readRouterFilters } from '../pipeline/filters.js';
import { takeOn } from '../pipeline/open.js';
import { admit, fetchAll } from '../pipeline/pipeline.js';
import { reuseScreens } from '../pipeline/screen.js';
import { finishRefresh, isStale } from '../pipeline/staleness.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { submit } from './request.js';

/** The stale screens that have had their second try. A third could go round with a filter for ever. */
const retried = new WeakSet<Screen>();

/** Makes one screen stale, or else all. */
export function refreshScreens(app: App, only: Screen | undefined, waiter: Waiter): void {
  whenIdle(app, () => {
    if (only) only.epoch = -1;
    else app.epoch++;
    for (const screen of app.screens) retried.delete(screen);
    dropPreloads(app);
    if (!app.screens.some(isStale)) return waiter({ status: 'unchanged' });
    renew(app, (outcome) => {
      waiter(outcome);
      if (outcome.status === 'cancelled') refreshIfOwed(app);
    });
  });
}

/** A navigation may have cancelled a refresh and come to nothing, or have brought a stale page back. */
export function refreshIfOwed(app: App): void {
  const isOwed = (screen: Screen) => isStale(screen) && !retried.has(screen);
  if (!app.screens.some(isOwed)) return;
  const retry = () => {
    if (!app.screens.some(isOwed) || app.position?.page !== 'whole') return;
    for (const screen of app.screens) retried.add(screen);
    renew(app, ignore);
  };
  queueMicrotask(() => whenIdle(app, retry));
}

/** Runs the before filters of the page on screen, and fetches for its stale screens. */
export function renew(app: App, waiter: Waiter): void {
  const owner = app.screens[0]?.owner;
  if (!owner) return waiter({ status: 'unchanged' });

  const match = matchOnScreen(owner);
  const given = { perform: reloadUrl, waiters: [waiter] };
  const transition = createTransition(app, 'stay', match.url, 'reload', given);
  // A status route stands in for a page that could not be loaded, which is the one to try again.
  if (match.standIn === 'dispatched') return void submit(transition);
  const visit = depart(transition) && takeOn(transition, owner, match, { isRefresh: true });
  if (visit) run(visit, fetchAgain(visit));
}

function* fetchAgain(visit: Visit): Steps {
  const { app, routeData, match } = visit;
  const screens = [...app.screens];
  reuseScreens(visit, screens);
  yield NEXT_TICK;
  readRouterFilters(visit);
  yield* admit(visit);
  yield fetchAll(visit, screens);
  for (const screen of inTurn(visit, screens)) {
    if (isStale(screen)) yield finishRefresh(screen, visit);
  }

  const { position } = app;
  const isWhole =
    !match.standIn &&
    match.url.page === position?.current.url.page &&
    screens.every(({ phase }) => phase === 'shown');
  if (isWhole) noteDrawn(position);
  else noteLeftAlone(position);
  end(visit, { status: 'completed', routeData });
}

/** The match of the address, if that is the page's own. After a failure it is not, and the last one shown counts. */
function matchOnScreen(owner: Owner): Match {
  const { app } = owner;
  const shown = app.shown as Match;
  const current = app.position?.page === 'whole' && matchUrl(owner, currentEntry(app).url);
  return current && current.record === shown.record ? current : shown;
}

/** Calls `work` once no navigation is under way, its redirects included. */
function whenIdle(app: App, work: () => void): void {
  whenStill(app.position, () => {
    const busy = app.requested ?? app.pending;
    if (busy) busy.waiters.push(() => queueMicrotask(() => whenIdle(app, work)));
    else work();
  });
}
