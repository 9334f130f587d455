// Fetches the data of the page on screen again, and leaves its routes and views in place.
import { ignore } from '../app/calls.js';
import { depart, end } from '../app/life.js';
import type { App, Owner, Screen, Steps, Visit, Waiter } from '../app/model.js';
import { matchUrl } from '../app/owner.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { createTransition, currentEntry, dropPreloads } from '../app/transition.js';
import { abort, inTurn, isLoad } from '../app/work.js';
import { noteDrawn, noteLeftAlone } from '../history/position.js';
import { whenStill } from '../history/travel.js';
import { fail } from '../pipeline/errors.js';
import { readRouterFilters } from '../pipeline/filters.js';
import { takeOn } from '../pipeline/open.js';
import { admit, fetchAll } from '../pipeline/pipeline.js';
import { reuseScreens } from '../pipeline/screen.js';
import { finishRefresh, isStale } from '../pipeline/staleness.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { refusesUnload } from './guards.js';
import { submit } from './request.js';

/** The stale screens that have had their second try. A third could go round with a filter for ever. */
const retried = new WeakSet<Screen>();

/** Refreshes one screen, or else all, once no navigation is under way. But a hook of one may be waiting for this. */
export function refreshScreens(app: App, only: Screen | undefined, waiter: Waiter): void {
  const { pending, running } = app;
  const follow = (next = waiter) =>
    whenIdle(app, () => {
      if (makeStale(app, only).length || app.shown?.inPlaceOf) renew(app, next);
      else next({ status: 'unchanged' });
    });
  const mayBeAwaited = pending === running || pending?.phase === 'showing';
  if (!isLoad(pending) || pending.isRefresh || !mayBeAwaited) return follow();

  // A visit whose hooks wait for nothing is over by then.
  queueMicrotask(() => {
    if (pending.outcome) return follow();
    if (!pending.isAwaitingFilter) return refreshWithin(pending, only, waiter, follow);
    // Nothing may be fetched for a URL that has yet to pass the filters.
    follow(ignore);
    waiter({ status: 'unchanged' });
  });
}

/** Gives those that are stale now. */
function makeStale(app: App, only: Screen | undefined): Screen[] {
  if (only) only.epoch = -1;
  else app.epoch++;
  for (const screen of app.screens) retried.delete(screen);
  dropPreloads(app);
  return app.screens.filter(isStale);
}

/** Fetches as part of a visit, with its route data. If the visit does not wait, `follow` takes over. */
function refreshWithin(
  visit: Visit,
  only: Screen | undefined,
  waiter: Waiter,
  follow: () => void,
): void {
  const { app, routeData, screens, steps } = visit;
  const stale = makeStale(app, only).filter((screen) => screens.includes(screen));
  let isDone = false;
  visit.waiters.push((outcome) => {
    if (!isDone && outcome.status === 'completed') return follow();
    // What a route asks for from its `update` is for that URL alone.
    if (only && only.page === undefined) only.epoch = app.epoch;
    waiter(outcome);
  });
  new Promise((resolve) => resolve(fetchAll(visit, stale))).then(
    () => {
      isDone = visit.steps === steps;
      if (!isDone) return;
      for (const screen of stale) finishRefresh(screen, visit);
      waiter({ status: 'completed', routeData });
    },
    (error) => visit.steps === steps && visit.onError(error),
  );
}

/** Refreshes screens that have come back, unless they are gone again. What `isHarmless` leaves them as they are. */
export function refreshQuietly(
  app: App,
  screens: Screen[],
  isHarmless: (error: unknown) => boolean,
): void {
  // This takes the place of the refresh that they may be owed.
  for (const screen of screens) retried.add(screen);
  whenIdle(app, () => {
    for (const screen of screens) retried.delete(screen);
    const due = screens.filter((screen) => app.screens.includes(screen));
    if (!due.length || app.position?.page !== 'whole') return;
    for (const screen of due) screen.epoch = -1;
    const onError = (error: unknown) => {
      const visit = app.pending as Visit;
      if (!isHarmless(error)) {
        // A guard that has nothing to protect just now need not keep a status route away.
        return fail(Object.assign(visit, { isRefresh: refusesUnload(app, {}) }), error);
      }
      for (const screen of due) screen.epoch = app.epoch;
      end(visit, { status: 'failed', routeData: visit.routeData, error }, abort);
    };
    renew(app, ignore, { isQuiet: true, onError });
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
export function renew(app: App, waiter: Waiter, more?: Partial<Visit>): void {
  const owner = app.screens[0]?.owner;
  if (!owner) return waiter({ status: 'unchanged' });

  const match = matchOnScreen(owner);
  const resumeIfCancelled: Waiter = ({ status }) =>
    void (status === 'cancelled' && refreshIfOwed(app));
  const given = { perform: reloadUrl, waiters: [waiter, resumeIfCancelled] };
  const transition = createTransition(app, 'stay', match.url, 'reload', given);
  // A status route stands in for a page that could not be loaded, which is the one to try again.
  if (match.standIn === 'dispatched') {
    // The levels above the view of an error stay, and so have no guard to ask.
    const options = { trigger: true, force: true, scroll: false };
    return void submit(match.inPlaceOf ? { ...transition, cause: 'replace', options } : transition);
  }
  const visit =
    depart(transition) && takeOn(transition, owner, match, { isRefresh: true, ...more });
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
