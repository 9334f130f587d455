// Implements the methods of Router and Route that navigate, such as `visit`, `back`, `reload` and
// `bail`. `owner` is our state for one router, a `screen` is our record of one route instance, and
// a `waiter` is a callback for the outcome.
import { cancel, beginDispatch, isLoading } from '../app/life.js';
import type { Handler } from '../app/matching.js';
import type { App, Owner, Screen, Transition, Waiter } from '../app/model.js';
import { loadOf, traceOrigin, within } from '../app/origin.js';
import { matchStatus, matchUrl, report } from '../app/owner.js';
import { isOnScreen, mayAct } from '../app/screen.js';
import { resolveTarget } from '../app/targets.js';
import { acceptWrites, createTransition, currentEntry, positionOf } from '../app/transition.js';
import { abort, isLoad } from '../app/work.js';
import { isStarted } from '../history/address.js';
import { LENGTH_CAP, urlSeenAt } from '../history/entries.js';
import { placeAt } from '../history/native.js';
import { isHome, notePage, type Position } from '../history/position.js';
import { afterTravel } from '../history/travel.js';
import { open } from '../pipeline/open.js';
import { startPreload } from '../pipeline/preloads.js';
import { isWithin } from '../table/targets.js';
import type { Cause, Outcome, RefreshOptions, VisitOptions } from '../types/navigation.js';
import type { AnyTarget } from '../types/values.js';
import { isTooLong, parseFragment, type Url } from '../url/fragment.js';
import { reloadUrl } from './dispatch.js';
import { anyError, callForRefresh } from './refresh.js';
import { navigate, submit } from './request.js';
import { giveUp, placeAfter, travel } from './traversal.js';
import { storeState } from './write.js';

const NOT_STARTED = 'History is not started. Call Backbone.history.start() first.';

export const urlOf = (owner: Owner, target: AnyTarget): Url =>
  parseFragment(resolveTarget(owner, target));

export function visit(
  owner: Owner,
  target: AnyTarget,
  options: VisitOptions = {},
  isPatch = false,
): Promise<Outcome> {
  const { trigger = true, state } = options;
  // An overlong URL goes to `navigate` unparsed, and fails there with status 414.
  const isRefused = trigger && typeof target === 'string' && isTooLong(target);
  const fragment =
    isRefused || isPatch ? (target as string) : resolveTarget(owner, target, trigger);
  if (state) checkState(state);
  return withHistory(owner, (waiter) =>
    navigate(owner, [fragment, { ...options, trigger }], { waiters: [waiter], isPatch }),
  );
}

export function go(owner: Owner, steps: number): Promise<Outcome> {
  if (!Number.isInteger(steps)) {
    throw new TypeError(`go() needs a whole number of steps, not ${String(steps)}.`);
  }
  return withHistory(owner, (waiter) => {
    // `history.go(0)` would reload the document.
    if (steps) travel(owner.app, (position) => placeAfter(owner.app, position, steps), waiter);
    else waiter({ status: 'unchanged' });
  });
}

/**
 * Whether the previous history entry belongs to this app. Browsers drop their oldest entries, so
 * the Navigation API is asked too, where it exists.
 */
export const canGoBack = (app: App): boolean =>
  currentEntry(app).index > 0 && app.position?.native?.canGoBack !== false;

/**
 * Implements `router.back()`. Goes back one entry or, with `to`, to the nearest entry for that
 * target. If the app has no such entry, replaces the current one with `fallback`.
 */
export function back(
  owner: Owner,
  { to, fallback = to }: { to?: AnyTarget; fallback?: AnyTarget },
): Promise<Outcome> {
  if (fallback === undefined) return go(owner, -1);
  const { app, table } = owner;
  const goal = to === undefined ? to : table.read(urlOf(owner, to));
  const fragment = resolveTarget(owner, fallback);
  const countSteps = (position: Position) => {
    if (!goal) return canGoBack(app) ? -1 : 0;
    for (let steps = -1; steps >= -Math.min(position.current.index, LENGTH_CAP - 1); steps--) {
      const url =
        placeAt(position, steps).url ?? (position.native ? undefined : urlSeenAt(position, steps));
      if (url && isWithin(table.read(url), goal, true)) return steps;
    }
    return 0;
  };
  return withHistory(owner, (waiter) => {
    const position = positionOf(app);
    // Ignore the second call of a double tap. The app's Back button is still on screen while the
    // earlier page loads, and a second call would go too far or use the fallback.
    const ahead = position.pendingTravel?.to ?? (isLoading(app) ? position.current : position.home);
    if (ahead.index < position.home.index && app.lastFallback === fragment && !app.running) {
      return waiter({ status: 'unchanged' });
    }
    app.lastFallback = fragment;
    afterTravel(position, () => {
      acceptWrites(app, position);
      const steps = countSteps(position);
      if (steps) travel(app, () => placeAt(position, steps), waiter);
      else navigate(owner, [fragment, { trigger: true, replace: true }], { waiters: [waiter] });
    });
  });
}

export function reload(owner: Owner): Promise<Outcome> {
  return withHistory(owner, (waiter) => stay(owner, 'reload', waiter, reloadUrl));
}

export function refresh(owner: Owner, options?: RefreshOptions, only?: Screen): Promise<Outcome> {
  const isHarmless = options?.background ? anyError : undefined;
  return withHistory(owner, (waiter) => callForRefresh(owner.app, { only, isHarmless, waiter }));
}

/**
 * Implements `router.dispatch()`: shows an entry of `statusRoutes`, such as `403`, and leaves the
 * URL alone.
 */
export function showStatus(owner: Owner, status: number | string): Promise<Outcome> {
  const match = matchStatus(owner, status, currentEntry(owner.app).url);
  if (!match) {
    throw new Error(`There is no status route for ${String(status)}. Add one to statusRoutes.`);
  }
  return new Promise((waiter) =>
    stay(owner, 'replace', waiter, (it) => beginDispatch(it) && open(it, owner, match)),
  );
}

function checkState(state: unknown): void {
  if (typeof state !== 'object' || Array.isArray(state)) {
    throw new TypeError('State is merged by key, so it must be an object. Pass { value }.');
  }
}

export function setState({ app }: Owner, patch: object): void {
  checkState(patch);
  app.held?.();
  if (!app.position) throw new Error(NOT_STARTED);
  storeState(app, app.position, patch);
}

export function preload(owner: Owner, target: AnyTarget): Promise<void> {
  const { app } = owner;
  const match = matchUrl(owner, urlOf(owner, target));
  const isThere = app.position && match?.url.pathAndQuery === currentEntry(app).url.pathAndQuery;
  if (!match || isThere) return Promise.resolve();
  // With the `shell` plugin, the matched route may belong to another router.
  const loaded = startPreload(
    (match.record.item as Handler | undefined)?.route.owner ?? owner,
    match,
  );
  // If the match was only a placeholder for lazy `children`, which have now loaded, preload the
  // real route.
  return loaded.then(
    () => match.record.loadTable && match.record.routeClass && preload(owner, target),
  );
}

/**
 * Runs `work` for `route.navigate()`. While the route is loading, the call is a redirect. If a
 * plugin has hidden the route, or the route has exited, the call is normally ignored (see
 * `mayAct`).
 */
export function navigateFrom(screen: Screen, work: () => void): void {
  const origin = !isOnScreen(screen) && loadOf(screen);
  if (origin) within(origin, work);
  else if (mayAct(screen)) work();
}

/**
 * Implements `route.bail()`, which cancels the route's navigation. During `initialize`, a route has
 * no `screen` yet, so the navigation that is running is the one to cancel.
 */
export function bail({ app }: Owner, screen: Screen | undefined): void {
  const origin = screen ? loadOf(screen) : app.running;
  if (!origin) return;
  if (isLoad(origin)) abort(origin);
  // End the navigation a microtask later, so that a `navigate` right after `bail` is a redirect.
  queueMicrotask(() => {
    const { position, pending } = app;
    if (origin !== pending) return cancel(origin);
    if (position?.pageState === 'partial' && isHome(position)) notePage(position, 'broken');
    giveUp(pending);
  });
}

/** Starts a navigation that leaves the URL alone, for `reload()` or `dispatch()`. */
function stay({ app }: Owner, cause: Cause, waiter: Waiter, perform: Transition['perform']): void {
  const given = { perform, waiters: [waiter] };
  const request = createTransition(app, 'stay', currentEntry(app).url, cause, given);
  if (traceOrigin(request, submit)) submit(request);
}

/**
 * Runs `work` if the router is alive and history is started, and returns a promise of the outcome.
 * The promise never rejects: an error is reported, and gives the outcome `failed`.
 */
function withHistory(owner: Owner, work: (waiter: Waiter) => void): Promise<Outcome> {
  const { app } = owner;
  return new Promise((waiter) => {
    try {
      if (!app.owners.includes(owner)) throw new Error('This router is destroyed. Make a new one.');
      if (!app.position || !isStarted()) throw new Error(NOT_STARTED);
      app.held?.();
      work(waiter);
    } catch (error) {
      // Besides the errors above, `work` may throw: from the handler of a plain `Backbone.Router`,
      // or from a listener on `Backbone.history`.
      waiter({ status: 'failed', error });
      report(owner, error);
    }
  });
}
