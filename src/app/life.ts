// The state machine of an attempt: a transition (one navigation), a move (a Back or Forward that
// the guards are asked about before the browser makes it) or a preload. The guards are the
// `preventNavigation` members of routes and routers.
//
// Only this file sets an attempt's `phase` and `outcome`, and `app.requested`, `app.pending`,
// `app.latest` and `app.allowed`. Other files call the functions here.
import { expectPage } from '../history/position.js';
import type { Outcome } from '../types/navigation.js';
import type { App, Attempt, Load, Move, Phase, Transition, Waiter } from './model.js';
import { emit, tell } from './owner.js';
import { setCurrentRoute } from './page.js';
import { abort, isLoad, windUp } from './work.js';

/**
 * The phases of an attempt, each with the phases that may follow it. In an app with plugins,
 * hooks/host.ts throws on any other change of phase.
 *
 * `router.navigate(fragment, { trigger: true })` goes through `asking`, `allowed`, `writing`,
 * `dispatching`, `loading`, `leaving` and `showing`. Other attempts differ:
 * - `Backbone.history.navigate` and `router.reload()` skip `allowed`. A reload writes no URL, so in
 *   `writing` it only waits for `loadUrl`.
 * - On Back or Forward, if the browser can be stopped, a move goes from `asking` to `allowed`. Once
 *   the browser has moved, a new transition takes over the move's waiters (the callbacks for its
 *   outcome) and goes on like a reload. It asks only the guards that have not answered.
 * - `router.dispatch()` goes from `asking` straight to `dispatching`.
 * - So do a refresh and the app's own call of `loadUrl`, and they ask no guard. A refresh ends in
 *   `loading`, unless it fails and shows a status route (an error page, such as `404` or `'*'`).
 * - A plain handler (a route that is a function) that runs synchronously enters `showing` first.
 *   The old page exits only when Backbone calls the handler, because an add-on may refuse to.
 * - A preload is always `loading`. It is cancelled by an error, a redirect, its age, a refresh or a
 *   new page. If a navigation takes it over, it never gets an outcome.
 *
 * In any phase, an attempt may end as `cancelled`: by a newer navigation, a Back or Forward,
 * `router.destroy()`, `bail()` in a hook, or an add-on that drops a call. But nothing cancels an
 * attempt once a plain `Backbone.Router` is handling it. Before `showing`, a hook that navigates
 * elsewhere ends the attempt as `redirected`. The other outcomes are listed with their phases.
 *
 * After a block, a `bail()` or a write that the browser refused, `restore` in
 * navigation/traversal.ts returns the browser to the URL of the page on screen. A URL that failed,
 * matched no route or was refused by an add-on stays in the address bar.
 */
export const NAVIGATION_PHASES: Record<Phase, Phase[]> = {
  // navigation/request.ts finds out whether the call is a redirect, and asks the guards. Ends as
  // `blocked` if a guard refuses, or as `failed` in a redirect loop.
  asking: ['allowed', 'writing', 'dispatching'],
  // The guards have agreed. The call is passing through the app's patches of `navigate`, or the
  // browser is about to move. Ends as `unchanged` if a patch drops the call.
  allowed: ['writing'],
  // Backbone's `navigate` writes the URL (navigation/write.ts), and is expected to call `loadUrl`.
  // Ends as `completed` or `unchanged` if no route is to run, or as `failed` if the browser refuses
  // the write.
  writing: ['dispatching'],
  // Backbone's `loadUrl` picks a handler (navigation/dispatch.ts), and a handler of ours runs
  // backbone/callback.ts. Ends as `completed` or `failed` if the handler is a plain router's, as
  // `notfound` if there is no route, or as `cancelled` if an add-on refuses the route.
  dispatching: ['loading'],
  // Lazy code loads while the router's before filters run. The routes' before filters and `fetch`
  // follow (pipeline/pipeline.ts). From here on, an error ends it as `failed` (pipeline/errors.ts).
  loading: ['matched', 'leaving', 'showing'],
  // Entered only if the app overrides `onNavigate`, and lasts until the override calls the built-in
  // method (pipeline/open.ts). Ends as `completed` if the override shows the page itself. If the
  // override throws, a status route may be shown.
  matched: ['loading', 'leaving', 'showing'],
  // The routes of the old page exit.
  leaving: ['showing'],
  // `show` and the after filters run. Ends as `completed`, or as `notfound` for a 404 route.
  // Returns to `leaving` to clear the page for a status route or for a plain handler.
  showing: ['leaving'],
};

/** A cast that lets this file assign the fields that are `readonly` to all other files. */
const writable = <T>(holder: T): { -readonly [Key in keyof T]: T[Key] } => holder;

/** Sets the phase of an attempt, unless the attempt has ended. */
export function advance(attempt: Attempt, phase: Phase): void {
  if (attempt.outcome || attempt.phase === phase) return;
  attempt.app.pluginHost?.enterPhase(attempt, phase);
  writable(attempt).phase = phase;
}

/** Whether an attempt has begun to replace the page on screen. */
export const hasTouchedPage = ({ phase }: Attempt): boolean =>
  phase === 'leaving' || phase === 'showing';

/** Whether a navigation is under way that has not touched the page yet. */
export const isLoading = ({ pending }: App): boolean => !!pending && !hasTouchedPage(pending);

/**
 * Makes `attempt` the requested navigation, the one that has yet to reach Backbone's `loadUrl`.
 * Cancels the previous one.
 */
export function request(attempt: Transition | Move): void {
  const { app } = attempt;
  if (app.requested !== attempt) cancel(app.requested);
  writable(app).requested = attempt;
}

/**
 * Clears `app.requested` if it is `attempt`. A newer navigation, such as one that a listener
 * starts, then no longer cancels `attempt`.
 */
export function withdraw(attempt: Attempt): void {
  const { app } = attempt;
  if (app.requested === attempt) writable(app).requested = undefined;
}

/**
 * Records that the guards have allowed a move, so that they are not asked again once the browser
 * has made it.
 */
export function allowMove(move: Move): void {
  advance(move, 'allowed');
  withdraw(move);
  writable(move.app).allowed = move;
}

/** Clears and returns `app.allowed`. Called once the browser has made that move, or failed to. */
export function closeMove(app: App): Move | undefined {
  const { allowed } = app;
  writable(app).allowed = undefined;
  return allowed;
}

/**
 * Starts the `dispatching` phase: makes `transition` the pending navigation (the one that loads and
 * shows its page), and cancels the earlier requested and pending ones. Returns false if a listener
 * has ended `transition` meanwhile.
 */
export function beginDispatch(transition: Transition): boolean {
  const app = writable(transition.app);
  const { requested, pending, position } = app;
  advance(transition, 'dispatching');
  app.pending = app.latest = transition;
  app.requested = undefined;
  // If the app goes from `home` to `posts`, whose `show` hook calls `setQuery`, then `from` is
  // still `home`, and not the half-shown `posts`.
  if (
    position?.pageState === 'partial' &&
    isLoad(pending) &&
    pending.url.path === transition.url.path
  ) {
    transition.from = pending.routeData.transition.from;
  }
  if (position) expectPage(position, transition.cause);
  if (requested !== transition) cancel(requested);
  cancel(pending);
  app.reporter?.start(transition);
  return !transition.outcome;
}

/**
 * Clears `app.pending` when a plain `Backbone.Router` handles the URL, so that nothing can cancel
 * that navigation from now on.
 */
export function clearPending(app: App): void {
  writable(app).pending = undefined;
}

/**
 * Removes an attempt's waiters, and returns one function that calls them all. The caller must call
 * that function with an outcome, or add it to another attempt's waiters.
 */
export function takeWaiters({ waiters }: Attempt): Waiter {
  const taken = waiters.splice(0);
  return (outcome) => taken.forEach((waiter) => waiter(outcome));
}

/**
 * Ends `origin` as `redirected`, because one of its hooks has started `redirect`. The waiters of
 * `origin` get the outcome of `redirect`, with `redirected` in place of `completed`.
 */
export function handOver(origin: Attempt, redirect: Transition): void {
  const waiter = takeWaiters(origin);
  redirect.waiters.push((outcome) =>
    waiter(outcome.status === 'completed' ? { ...outcome, status: 'redirected' } : outcome),
  );
  cancel(origin, 'redirected');
}

/**
 * Replaces `first` with `second`, which takes over its id, its options, its guards' answers, its
 * redirect trail and its waiters. Neither the waiters nor the plugins are told that `first` ended.
 */
export function replaceRequest(first: Transition, second: Transition): Transition {
  const { id, asked, redirect, trail, isPatch } = first;
  const options = { ...first.options, ...second.options };
  second.waiters.push(takeWaiters(first));
  first.id = undefined;
  cancel(first);
  return Object.assign(second, { id, asked, redirect, trail, isPatch, options });
}

// Two functions end an attempt. Any code that overtakes an attempt may call `cancel`. `end` is only
// for the code that runs the attempt's current phase, and for the redirect-loop check. The first
// outcome counts, and later calls do nothing.

/** Ends an attempt, and aborts whatever its hooks have started. */
export function cancel(
  attempt: Attempt | undefined,
  status: 'cancelled' | 'redirected' = 'cancelled',
): void {
  if (!attempt || attempt.outcome) return;
  if (!isLoad(attempt)) return end(attempt, { status });
  end(attempt, { status, routeData: attempt.routeData }, abort);
}

/** Cancels the pending navigation, unless it has begun to replace the page. */
export function cancelLoading(app: App): void {
  if (isLoading(app)) cancel(app.pending);
}

/**
 * Ends an attempt with an outcome. `last` runs after the outcome is set, and before the waiters are
 * called and `transition:end` is triggered.
 */
export function end<Ending extends Attempt>(
  attempt: Ending,
  outcome: Outcome,
  last?: (attempt: Ending) => void,
): void {
  if (attempt.outcome) return;
  const { app } = attempt;
  const load: Load | false = isLoad(attempt) && attempt;
  writable<Attempt>(attempt).outcome = outcome;
  withdraw(attempt);
  if (app.pending === attempt) writable(app).pending = undefined;
  app.reporter?.end(attempt, outcome);
  last?.(attempt);
  if (attempt.kind !== 'preload') {
    attempt.question?.abort();
    // Avoids a leak: the new route reaches this attempt through its route data, and `asked` holds
    // the previous route. So each page with a guard would stay in memory.
    if (load) attempt.asked = [];
  }

  if (load) windUp(load);
  if (hasTouchedPage(attempt) && outcome.status !== 'completed') setCurrentRoute(app);
  takeWaiters(attempt)(outcome);
  if (!load || load.kind === 'preload') return;
  tell(load.owner, 'end', load, outcome);
  emit(load.owner, 'transition:end', outcome);
}
