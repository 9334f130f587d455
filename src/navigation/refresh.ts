// Fetches the data of the page on screen again, and leaves its routes and views in place.
import type { App, Owner, Screen, Settle, Steps, Transition } from '../app/model.js';
import { inheritAttached } from '../app/attached.js';
import { ignore } from '../app/calls.js';
import { matchUrl } from '../app/owner.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { createTransition, currentEntry, depart, dropPreloads, end } from '../app/transition.js';
import { noteDrawn, noteLeftAlone } from '../history/position.js';
import { whenStill } from '../history/travel.js';
import { readRouterFilters } from '../pipeline/filters.js';
import { announce } from '../pipeline/open.js';
import { admit, fetchAll } from '../pipeline/pipeline.js';
import { finishRefresh, isStale } from '../pipeline/staleness.js';
import type { Match } from '../table/table.js';
import { reloadUrl } from './dispatch.js';
import { submit } from './request.js';

/** The stale screens that have had their second try. A third could go round with a filter for ever. */
const retried = new WeakSet<Screen>();

/** Makes one screen stale, or else all. */
export function refresh(app: App, only: Screen | undefined, onOutcome: Settle): void {
  app.onEnd = catchUp;
  whenIdle(app, () => {
    if (only) only.epoch = -1;
    else app.epoch++;
    for (const screen of app.screens) retried.delete(screen);
    dropPreloads(app);
    renew(app, onOutcome);
  });
}

/** A navigation may have cancelled a refresh and come to nothing, or have brought a stale page back. */
function catchUp({ app, isRefresh, redirect, cause, outcome }: Transition): void {
  const isOwed = (screen: Screen) => isStale(screen) && !retried.has(screen);
  const isNoCause = isRefresh || cause === 'preload' || (redirect && outcome?.status === 'blocked');
  if (isNoCause || !app.screens.some(isOwed)) return;
  const retry = () => {
    if (!app.screens.some(isOwed) || app.position?.page !== 'whole') return;
    for (const screen of app.screens) retried.add(screen);
    renew(app, ignore);
  };
  queueMicrotask(() => whenIdle(app, retry));
}

function renew(app: App, onOutcome: Settle): void {
  const owner = app.screens[0]?.owner;
  if (!owner || !app.screens.some(isStale)) return onOutcome({ status: 'unchanged' });

  const match = matchOnScreen(owner);
  const transition = createTransition(app, 'stay', match.url, 'reload', reloadUrl);
  transition.settle = onOutcome;
  // A status route stands in for a page that could not be loaded, which is the one to try again.
  if (match.standIn === 'dispatched') return void submit(transition);
  transition.isRefresh = true;
  if (depart(transition) && announce(transition, owner, match)) run(transition, steps(transition));
}

function* steps(transition: Transition): Steps {
  const { app, routeData, match } = transition;
  const screens = (transition.screens = [...app.screens]);
  transition.kept = screens.length;
  inheritAttached(routeData, screens);
  yield NEXT_TICK;
  transition.filters = readRouterFilters(transition);
  yield* admit(transition);
  yield fetchAll(transition, screens);
  for (const screen of screens) {
    transition.culprit = screen;
    if (isStale(screen)) yield finishRefresh(screen, transition);
  }

  const { position } = app;
  const isWhole =
    !match.standIn &&
    match.url.page === position?.current.url.page &&
    screens.every(({ phase }) => phase === 'shown');
  if (isWhole) noteDrawn(position);
  else noteLeftAlone(position);
  end(transition, { status: 'completed', routeData });
}

/** The app may have changed the URL of its page without `trigger`. After a failure, it is another page's. */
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
    if (!busy) return work();
    const { settle: onOutcome } = busy;
    busy.settle = (outcome) => {
      onOutcome(outcome);
      queueMicrotask(() => whenIdle(app, work));
    };
  });
}
