// Decides when a refresh runs, and for which screens. One runs at a time, and all that are asked for
// meanwhile become the next one.
import { ignore } from '../app/calls.js';
import type { App, IsHarmless, RefreshCall, Screen, Visit, Waiter } from '../app/model.js';
import { loadOf } from '../app/origin.js';
import { expire, markFresh, mayAct, needsRefresh } from '../app/screen.js';
import { dropPreloads } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import { whenStill } from '../history/travel.js';
import { fetchAll, finishRefresh, openFetch } from '../pipeline/fetching.js';
import { renew } from './renewal.js';

/** No failure of a background refresh takes the page away. */
export const anyError: IsHarmless = () => true;

export function callForRefresh(app: App, call: RefreshCall): void {
  const { pending, running } = app;
  if (call.only && !loadOf(call.only) && !isHeard(call)) return;
  // A hook may be waiting for this, and then it cannot wait for the hook's navigation.
  const mayBeAwaited = pending === running || pending?.phase === 'showing';
  if (isLoad(pending) && mayBeAwaited) refreshWithin(pending, call);
  else enqueueRefresh(app, call);
}

/** A route that is not on screen gets its refresh when it is back. */
function isHeard(call: RefreshCall): boolean {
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

/** Runs one refresh for all calls. It is in the background only if each has asked for that. */
function answerCalls(app: App): void {
  const calls = app.refreshCalls.splice(0).filter(isHeard);
  for (const call of calls) expireFor(app, call);
  const isHarmless = calls.every((call) => call.isHarmless)
    ? (error: unknown) => calls.every((call) => call.isHarmless?.(error))
    : undefined;
  const waiter: Waiter = (outcome) => {
    for (const call of calls) call.waiter(outcome);
    if (outcome.status === 'cancelled') queueMicrotask(() => makeUpForRefresh(app, isHarmless));
  };
  const isDue = calls.length && (app.screens.some(needsRefresh) || app.shown?.inPlaceOf);
  if (isDue) renew(app, waiter, isHarmless);
  else waiter({ status: 'unchanged' });
}

/**
 * For screens whose refresh was cancelled, or that have missed one while they were suspended.
 * If this one is cancelled too, nothing follows it, or it could go round with a filter for ever.
 */
export function makeUpForRefresh(app: App, isHarmless?: IsHarmless): void {
  whenIdle(app, () => {
    // A refresh that is waiting will take them along.
    const isDue = !app.refreshCalls.length && app.screens.some(needsRefresh);
    if (isDue && app.position?.pageState === 'whole') renew(app, ignore, isHarmless);
  });
}

/** Fetches as part of a visit, with its route data. If the visit does not wait for that, the call is queued. */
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
    // What a route asks for from its `update` is for that URL alone.
    if (only && only.pathAndQuery === undefined) markFresh(only);
    else if (state === 'waiting') return enqueueRefresh(app, call);
    answer(outcome);
  });

  const begin = async () => {
    const { steps, screens } = visit;
    if (visit.outcome) return;
    if (visit.isAwaitingFilter) {
      // Nothing may be fetched for a URL that has yet to pass the filters.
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
  // A hook joins a fetch that is under way. Any other caller may know of something newer, and goes after it.
  const targets: readonly Screen[] = app.running ? [] : only ? [only] : visit.screens;
  const earlier = targets.flatMap((screen) => openFetch(visit, screen)?.wait ?? []);
  // By the next microtask, a visit whose hooks wait for nothing is over.
  void Promise.allSettled(earlier).then(begin);
}

/** Calls `work` once no navigation is under way, its redirects included. */
export function whenIdle(app: App, work: () => void): void {
  whenStill(app.position, () => {
    const busy = app.requested ?? app.pending;
    if (busy) busy.waiters.push(() => queueMicrotask(() => whenIdle(app, work)));
    else work();
  });
}
