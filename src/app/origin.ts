// Works out who has asked for a navigation. A call from a hook or filter of another navigation is a
// redirect, and any other call counts as the user's. This file also stops redirect loops.
//
// In the code, `request` is the new navigation, and `origin` the one whose hook has asked for it. A
// load is a visit (a navigation that has matched a route) or a preload.
import { notePage } from '../history/position.js';
import { cancel, end, handOver } from './life.js';
import type { App, Load, Preload, Screen, Transition } from './model.js';
import { abort, isLoad } from './work.js';

const MAX_REDIRECTS = 20;

/**
 * How many microtasks an async filter's promise may take to settle after the filter's last line. An
 * async function needs one, and each async function that returns its promise needs three more, so
 * this allows for two such wrappers. A navigation by the user is delayed by as many microtasks, and
 * so still starts within the same task.
 */
const TICKS_TO_SETTLE = 8;

/**
 * Runs `work` as if it were a hook of `origin`. A navigation that `work` starts has that origin.
 */
export function within<T>(origin: Transition | Preload, work: () => T): T {
  const { app } = origin;
  const outer = app.running;
  app.running = origin;
  try {
    return work();
  } finally {
    app.running = outer;
  }
}

/**
 * Finds the origin of `request`, and returns whether the caller may submit it now. If not,
 * `request` has either ended or is being held, and is passed to `submit` once its origin is known.
 */
export function traceOrigin(request: Transition, submit: (request: Transition) => void): boolean {
  const { app } = request;
  app.held?.();
  if (app.running) return adopt(app.running, request);
  if (breaksAsyncLoop(request)) return false;
  if (!waitingOnFilters(request).length) return true;
  void hold(request, submit);
  return false;
}

/**
 * Returns the loads that are waiting for an async before filter, as any of those filters may have
 * started the given navigation. Loads of the same URL are left out, unless the navigation would
 * replace their page, as `dispatch()` does.
 */
export function waitingOnFilters({ app, url, kind, cause }: Transition): Load[] {
  if (!app.pending && !app.preloads.size) return [];
  const isDispatch = kind === 'stay' && cause !== 'reload';
  return loadsOf(app).filter(
    (it) => it.isAwaitingFilter && (isDispatch || it.url.pathAndQuery !== url.pathAndQuery),
  );
}

export const loadsOf = ({ pending, preloads }: App): Load[] =>
  [pending, ...preloads.values()].filter(isLoad);

/** Returns the visit, or else the preload, that has `screen` among the levels of its page. */
export const loadOf = (screen: Screen): Load | undefined =>
  loadsOf(screen.owner.app).find(({ screens }) => screens.includes(screen));

/**
 * Delays `request` to find out whether an async before filter or the user has asked for it. After
 * an `await`, the two calls look alike, but a filter's promise settles right after its own call. So
 * `request` waits a few microtasks, during which any filter that settles calls `app.held`.
 */
async function hold(request: Transition, submit: (request: Transition) => void): Promise<void> {
  const { app } = request;
  let ticks = 0;
  const letGo: App['held'] = (origin, isCertain) => {
    if (origin && !waitingOnFilters(request).includes(origin)) return;
    app.held = undefined;
    // A filter that settles in the very first microtask had finished before `request` was made, and
    // so is not its origin. `isCertain` is for jQuery's promises, which report synchronously.
    if (!origin || !(ticks || isCertain) || adopt(origin, request)) submit(request);
  };
  app.held = letGo;
  for (; ticks < TICKS_TO_SETTLE; ticks++) await Promise.resolve();
  if (app.held === letGo) letGo();
}

/**
 * Handles a `request` that a hook of `origin` has made, and returns whether it may go on. `request`
 * is a redirect unless `origin` has reached its `show` hooks. If `origin` is a preload, which must
 * not navigate, both are cancelled.
 */
function adopt(origin: Transition | Preload, request: Transition): boolean {
  if (origin.kind === 'preload') {
    if (origin.takenOverBy) return adopt(origin.takenOverBy, request);
    cancel(origin);
    cancel(request);
    return false;
  }
  if (origin.outcome) return true;

  request.redirect ||= origin.phase !== 'showing';
  if (request.redirect) {
    const { force, focus } = origin.options;
    request.asked = origin.asked;
    request.options = { focus, ...request.options, ...(force && { force }) };
  }
  // As in Backbone, navigating to the current URL does nothing, so `origin` goes on. A login filter
  // that also runs for the login page may rely on that.
  const isSameUrl =
    request.kind === 'write' && request.url.pathAndQuery === origin.url.pathAndQuery;
  if (!request.options.trigger || isSameUrl) return true;

  request.trail = [...origin.trail, origin.url.pathAndQuery];
  if (breaksLoop(origin, request)) return false;
  if (request.redirect) handOver(origin, request);
  return true;
}

/**
 * Fails both navigations at every `MAX_REDIRECTS`th redirect in a row, and returns whether it did.
 * At the first limit, the error goes to the app's error handlers, which may redirect to an error
 * page. If the redirects go on to the next limit, the error is only logged.
 */
function breaksLoop(origin: Transition, request: Transition): boolean {
  const { app, trail } = request;
  if (!trail.length || trail.length % MAX_REDIRECTS) return false;
  const fragments = [...trail.slice(-MAX_REDIRECTS), request.url.pathAndQuery].map(
    (pathAndQuery) => `"${pathAndQuery}"`,
  );
  const error = new Error(
    `Too many redirects: ${fragments.join(' → ')}. Let one of these routes show its page.`,
  );
  const load = isLoad(origin) ? origin : undefined;
  const failure = { status: 'failed', routeData: load?.routeData, error } as const;

  end(request, failure);
  origin.trail = trail;
  if (load && trail.length === MAX_REDIRECTS) {
    load.onError(error);
  } else {
    console.error(error);
    notePage(app.position, 'failed');
    end(origin, failure, () => load && abort(load));
  }
  return true;
}

/**
 * Records a late end: a hook has finished after a newer navigation cancelled its own. A hook that
 * calls `router.navigate` after an `await` looks like the user, so its redirects are not counted.
 * But each such call causes a late end, and many late ends within one task reveal a loop.
 */
export function noteLateEnd({ app, url }: Load): void {
  // Count at most one late end for each newer navigation.
  if (app.pending === app.lastOvertaker) return;
  app.lastOvertaker = app.pending;
  if (!app.pending) app.lateEnds = [];
  else if (app.lateEnds.push(url.pathAndQuery) === MAX_REDIRECTS) {
    setTimeout(() => (app.lateEnds = []));
  }
}

/** Fails `request` if the late ends show that it is part of a loop. Returns whether it did. */
function breaksAsyncLoop(request: Transition): boolean {
  const { lateEnds, pending } = request.app;
  if (
    !pending ||
    lateEnds.length < 2 * MAX_REDIRECTS ||
    !lateEnds.includes(request.url.pathAndQuery)
  ) {
    return false;
  }
  request.trail = lateEnds.splice(0).slice(-MAX_REDIRECTS);
  return breaksLoop(pending, request);
}
