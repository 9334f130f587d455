// The life of a navigation. Only this file changes a phase or an outcome, or says which navigation
// is requested, pending, latest or allowed. Other files call its verbs.
import { expectPage } from '../history/position.js';
import type { Outcome } from '../types/navigation.js';
import type { App, Attempt, Load, Move, Phase, Transition, Waiter } from './model.js';
import { emit, tell } from './owner.js';
import { publish } from './page.js';
import { abort, isLoad, windUp } from './work.js';

/** Each phase, and those that may follow it. A navigation may end in any. */
export const NAVIGATION_PHASES: Record<Phase, Phase[]> = {
  // The guards have their say. What needs no `loadUrl`, such as a refresh, skips `writing`.
  asking: ['allowed', 'writing', 'dispatching'],
  // A router's call is on its way to `Backbone.history.navigate`, or the browser is about to move.
  allowed: ['writing'],
  // Backbone writes the URL, if it has to, and is expected to call `loadUrl`.
  writing: ['dispatching'],
  // Backbone looks for the route.
  dispatching: ['loading'],
  // Code, before filters and data. A plain handler that need not wait is `showing` at once.
  loading: ['matched', 'leaving', 'showing'],
  // The app's own `onNavigate` has the call. If it throws, a status route may be shown.
  matched: ['loading', 'leaving', 'showing'],
  // The old page exits.
  leaving: ['showing'],
  // `show` and the after filters. It goes back to clear the page for a status route or a plain handler.
  showing: ['leaving'],
};

/** The fields that are read-only everywhere else. */
const writable = <T>(holder: T): { -readonly [Key in keyof T]: T[Key] } => holder;

/** Moves on to a phase. An attempt that has ended stays as it was. */
export function advance(attempt: Attempt, phase: Phase): void {
  if (attempt.outcome || attempt.phase === phase) return;
  attempt.app.pluginHost?.enterPhase(attempt, phase);
  writable(attempt).phase = phase;
}

export const hasReachedScreen = ({ phase }: Attempt): boolean =>
  phase === 'leaving' || phase === 'showing';

/** Whether a navigation is under way that has not touched the page yet. */
export const isLoading = ({ pending }: App): boolean => !!pending && !hasReachedScreen(pending);

/** The app or the user wants to go somewhere. What was requested before gives way. */
export function request(attempt: Transition | Move): void {
  const { app } = attempt;
  if (app.requested !== attempt) cancel(app.requested);
  writable(app).requested = attempt;
}

/** It stops being the requested one, so that a navigation which it sets off cannot cancel it. */
export function withdraw(attempt: Attempt): void {
  const { app } = attempt;
  if (app.requested === attempt) writable(app).requested = undefined;
}

/** The guards have let a move through, and are not to be asked again when the browser has made it. */
export function allowMove(move: Move): void {
  advance(move, 'allowed');
  withdraw(move);
  writable(move.app).allowed = move;
}

/** The browser has moved, or will not. Gives the move that was allowed, if any. */
export function closeMove(app: App): Move | undefined {
  const { allowed } = app;
  writable(app).allowed = undefined;
  return allowed;
}

/** Makes a transition the pending one, and cancels all others. Tells whether it has survived their listeners. */
export function depart(transition: Transition): boolean {
  const app = writable(transition.app);
  const { requested, pending, position } = app;
  advance(transition, 'dispatching');
  app.pending = app.latest = transition;
  app.requested = undefined;
  // If `show` changes only the query, the user still comes from the page before.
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

/** A plain Backbone router takes the pending transition, which nothing can cancel from now on. */
export function standAside(app: App): void {
  writable(app).pending = undefined;
}

/** Takes the waiters off an attempt, as one. The caller has to tell it an outcome, or pass it on. */
export function takeWaiters({ waiters }: Attempt): Waiter {
  const taken = waiters.splice(0);
  return (outcome) => taken.forEach((waiter) => waiter(outcome));
}

/** A hook has led elsewhere. Those who wait for its navigation now wait for the new one. */
export function handOver(origin: Attempt, redirect: Transition): void {
  const waiter = takeWaiters(origin);
  redirect.waiters.push((outcome) =>
    waiter(outcome.status === 'completed' ? { ...outcome, status: 'redirected' } : outcome),
  );
  cancel(origin, 'redirected');
}

/** A request goes on as another, with all that it has been through. Nobody hears of the first again. */
export function replaceRequest(first: Transition, second: Transition): Transition {
  const { id, asked, redirect, trail, isPatch } = first;
  const options = { ...first.options, ...second.options };
  second.waiters.push(takeWaiters(first));
  first.id = undefined;
  cancel(first);
  return Object.assign(second, { id, asked, redirect, trail, isPatch, options });
}

// The ways to end. Anyone who overtakes an attempt may `cancel` it. It is for the code of its
// present phase to `end` it, or for the check on redirect loops. The first outcome counts.

export function cancel(
  attempt: Attempt | undefined,
  status: 'cancelled' | 'redirected' = 'cancelled',
): void {
  if (!attempt || attempt.outcome) return;
  if (!isLoad(attempt)) return end(attempt, { status });
  end(attempt, { status, routeData: attempt.routeData }, abort);
}

export function cancelLoading(app: App): void {
  if (isLoading(app)) cancel(app.pending);
}

/** `last` runs after the outcome is set, and before the waiters hear of it. */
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
    // Through its route data, each guarded page would hold on to the one before it.
    if (load) attempt.asked = [];
  }

  if (load) windUp(load);
  if (hasReachedScreen(attempt) && outcome.status !== 'completed') publish(app);
  takeWaiters(attempt)(outcome);
  if (!load || load.kind === 'preload') return;
  tell(load.owner, 'end', load, outcome);
  emit(load.owner, 'transition:end', outcome);
}
