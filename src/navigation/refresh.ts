// Decides when a refresh runs, and for which screens (levels of the page). Only one refresh runs at
// a time. All calls of `refresh()` that come meanwhile are merged into the next one.
import { ignore } from '../app/calls.js';
import type { App, IsHarmless, RefreshCall, Screen, Visit, Waiter } from '../app/model.js';
import { loadOf } from '../app/origin.js';
import { expire, markFresh, mayAct, needsRefresh } from '../app/screen.js';
import { dropPreloads } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { afterTravel } from '../history/travel.js';
import { fetchAll, finishRefresh, openFetch } from '../pipeline/fetching.js';
import { runRefresh } from './renewal.js';

/** Counts every error as harmless, so that a failed background refresh leaves the page as it is. */
export const anyError: IsHarmless = () => true;

/** Handles one call of `refresh()`. `call.only` is the screen to refresh, if not all of them. */
export function callForRefresh(app: App, call: RefreshCall): void {
  const { pending, running } = app;
  if (call.only && !loadOf(call.only) && !acceptCall(call)) return;
  // A hook of the navigation under way (`pending`) may be awaiting this call. Queueing the call
  // behind that navigation would then deadlock, so the refresh runs as part of the navigation.
  const mayBeAwaited = pending === running || pending?.phase === 'showing';
  if (isLoad(pending) && mayBeAwaited) refreshWithin(pending, call);
  else enqueueRefresh(app, call);
}

/**
 * Returns whether a call can be served now. If the call's route is not on screen, the call resolves
 * as `unchanged`. A route that a plugin has hidden is marked, to be refreshed when it comes back.
 */
function acceptCall(call: RefreshCall): boolean {
  if (!call.only || mayAct(call.only)) return true;
  expire(call.only, !!call.isHarmless);
  call.waiter({ status: 'unchanged' });
  return false;
}

function expireFor(app: App, { only, isHarmless }: RefreshCall): void {
  for (const screen of only ? [only] : [...app.screens, ...app.suspended]) {
    expire(screen, !!isHarmless);
  }
  dropPreloads(app);
}

export function enqueueRefresh(app: App, call: RefreshCall): void {
  if (app.refreshCalls.push(call) === 1) whenIdle(app, () => answerCalls(app));
}

/** Runs one refresh for all queued calls, in the background only if every call asked for that. */
function answerCalls(app: App): void {
  const calls = app.refreshCalls.splice(0).filter(acceptCall);
  for (const call of calls) expireFor(app, call);
  const isHarmless = calls.every((call) => call.isHarmless)
    ? (error: unknown) => calls.every((call) => call.isHarmless?.(error))
    : undefined;
  const waiter: Waiter = (outcome) => {
    for (const call of calls) call.waiter(outcome);
    if (outcome.status === 'cancelled') queueMicrotask(() => makeUpForRefresh(app, isHarmless));
  };
  const isDue = calls.length && (app.screens.some(needsRefresh) || app.shown?.inPlaceOf);
  if (isDue) runRefresh(app, waiter, isHarmless);
  else waiter({ status: 'unchanged' });
}

/**
 * Refreshes the screens that still need it, because their refresh was cancelled or they were
 * suspended (hidden by a plugin) at the time. If this refresh is cancelled too, it is not repeated,
 * or a filter that always cancels would cause an endless loop.
 */
export function makeUpForRefresh(app: App, isHarmless?: IsHarmless): void {
  whenIdle(app, () => {
    // If another refresh is queued, that one will fetch for these screens too.
    const isDue = !app.refreshCalls.length && app.screens.some(needsRefresh);
    if (isDue && app.position?.pageState === 'whole') runRefresh(app, ignore, isHarmless);
  });
}

/**
 * Refreshes as part of `visit` (the navigation under way), with its route data. If the visit ends
 * before this refresh has finished, the call normally gets a refresh of its own.
 */
function refreshWithin(visit: Visit, call: RefreshCall): void {
  const { app, routeData } = visit;
  const { only, isHarmless, waiter } = call;
  let state: 'waiting' | 'fetching' | 'answered' = 'waiting';
  const answer: Waiter = (outcome) => {
    state = 'answered';
    waiter(outcome);
  };
  visit.waiters.push((outcome) => {
    if (state === 'answered') return;
    if (outcome.status === 'completed') return enqueueRefresh(app, call);
    // The visit did not complete. A call from the route's `update` hook was only for this visit's
    // URL, so do not queue it. An unset `pathAndQuery` shows that `update` was running.
    if (only && only.pathAndQuery === undefined) markFresh(only);
    else if (state === 'waiting') return enqueueRefresh(app, call);
    answer(outcome);
  });

  const begin = async () => {
    const { steps, screens } = visit;
    if (visit.outcome) return;
    if (visit.isAwaitingFilter) {
      // Nothing may be fetched before the filters have passed. The filter may be awaiting this
      // call, so resolve the call now, and leave the fetching for later.
      if (visit.isRefresh) expireFor(app, call);
      else enqueueRefresh(app, { ...call, waiter: ignore });
      return answer({ status: 'unchanged' });
    }
    state = 'fetching';
    expireFor(app, call);
    const due = screens.filter((it) => app.screens.includes(it) && needsRefresh(it));
    try {
      await fetchAll(visit, due, openFetch);
      if (visit.steps !== steps) return;
      for (const screen of due) finishRefresh(screen, visit);
      if (!visit.outcome) answer({ status: 'completed', routeData });
    } catch (error) {
      if (visit.steps !== steps) return;
      if (!isHarmless?.(error)) return visit.onError(error);
      due.forEach(markFresh);
      answer({ status: 'failed', routeData, error });
    }
  };
  // A call from a hook shares any `fetch` that is under way. Any other caller may know of newer
  // data, so its refresh waits for that `fetch` and then starts another.
  const targets: readonly Screen[] = app.running ? [] : only ? [only] : visit.screens;
  const earlier = targets.flatMap((screen) => openFetch(visit, screen)?.wait ?? []);
  // `begin` runs a microtask later at the earliest. A visit whose hooks are all synchronous has
  // ended by then, and the call gets a refresh of its own.
  void Promise.allSettled(earlier).then(begin);
}

/** Calls `work` once no navigation is under way, its redirects included. */
export function whenIdle(app: App, work: () => void): void {
  afterTravel(app.position, () => {
    const busy = app.requested ?? app.pending;
    if (busy) busy.waiters.push(() => queueMicrotask(() => whenIdle(app, work)));
    else work();
  });
}
