// Tells who has called the router. A call from a hook is a redirect, and any other is the user's.
import { notePage } from '../history/position.js';
import { cancel, end, handOver } from './life.js';
import type { App, Load, Preload, Screen, Transition } from './model.js';
import { abort, isLoad } from './work.js';

const MAX_REDIRECTS = 20;

/**
 * How long a filter's promise may take to settle after the filter's last line, in microtasks. An
 * async function takes one, and each async function that returns it three more, so this allows for
 * two such wrappers. The user's request is late by as much, and still comes within the same task.
 */
const TICKS_TO_SETTLE = 8;

/** Runs `work` as if from a hook, so that a navigation it starts is known to come from there. */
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

/** Tells whether a request may go on now. If not, it has ended, or is given to `submit` later. */
export function traceOrigin(request: Transition, submit: (request: Transition) => void): boolean {
  const { app } = request;
  app.held?.();
  if (app.running) return adopt(app.running, request);
  if (breaksAsyncLoop(request)) return false;
  if (!waitingOnFilters(request).length) return true;
  void hold(request, submit);
  return false;
}

/** The visit and the preloads whose before filter is waiting, and that a request would lead away from. */
export function waitingOnFilters({ app, url, kind, cause }: Transition): Load[] {
  if (!app.pending && !app.preloads.size) return [];
  const isDispatch = kind === 'stay' && cause !== 'reload';
  return loadsOf(app).filter(
    (it) => it.isAwaitingFilter && (isDispatch || it.url.pathAndQuery !== url.pathAndQuery),
  );
}

export const loadsOf = ({ pending, preloads }: App): Load[] =>
  [pending, ...preloads.values()].filter(isLoad);

/** The visit, or else the preload, that a screen is a level of. */
export const loadOf = (screen: Screen): Load | undefined =>
  loadsOf(screen.owner.app).find(({ screens }) => screens.includes(screen));

/**
 * While a before filter's promise is open, a request may come from the filter or from the user.
 * What tells them apart is that a filter's promise settles right after its own call. So the request
 * is held for a few microtasks, in which `app.held` is told of any filter that settles.
 */
async function hold(request: Transition, submit: (request: Transition) => void): Promise<void> {
  const { app } = request;
  let ticks = 0;
  const letGo: App['held'] = (origin, isCertain) => {
    if (origin && !waitingOnFilters(request).includes(origin)) return;
    app.held = undefined;
    // A promise that settles in the very first microtask was resolved before the call.
    if (!origin || !(ticks || isCertain) || adopt(origin, request)) submit(request);
  };
  app.held = letGo;
  for (; ticks < TICKS_TO_SETTLE; ticks++) await Promise.resolve();
  if (app.held === letGo) letGo();
}

/** Ties a request to the attempt whose hook made it. Tells whether the request may go on. */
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
  // As in Backbone, going to the current URL does nothing, which a login filter may rely on.
  const isSameUrl =
    request.kind === 'write' && request.url.pathAndQuery === origin.url.pathAndQuery;
  if (!request.options.trigger || isSameUrl) return true;

  request.trail = [...origin.trail, origin.url.pathAndQuery];
  if (breaksLoop(origin, request)) return false;
  if (request.redirect) handOver(origin, request);
  return true;
}

/** A first loop goes to the error handlers, which may redirect to an error page. If that loops too, it is only logged. */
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
 * A hook that calls the router itself, after an `await`, looks like the user. But such a hook ends
 * just after its navigation is overtaken, which is a lap. Many laps within one task are a loop.
 */
export function noteLateEnd({ app, url }: Load): void {
  if (app.pending === app.lastOvertaker) return;
  app.lastOvertaker = app.pending;
  if (!app.pending) app.lateEnds = [];
  else if (app.lateEnds.push(url.pathAndQuery) === MAX_REDIRECTS)
    setTimeout(() => (app.lateEnds = []));
}

function breaksAsyncLoop(request: Transition): boolean {
  const { lateEnds, pending } = request.app;
  if (
    !pending ||
    lateEnds.length < 2 * MAX_REDIRECTS ||
    !lateEnds.includes(request.url.pathAndQuery)
  )
    return false;
  request.trail = lateEnds.splice(0).slice(-MAX_REDIRECTS);
  return breaksLoop(pending, request);
}
