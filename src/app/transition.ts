// The life of a transition: how it begins, takes over from the one before, and ends.
import { peek, type Entry } from '../history/entries.js';
import {
  expectPage,
  isHome,
  openPosition,
  setNews,
  noteFailed,
  type Position,
} from '../history/position.js';
import { spells } from '../history/address.js';
import type { Cause, Outcome, VisitOptions } from '../types/navigation.js';
import { parseUrl, type Url } from '../url/fragment.js';
import { NONE } from '../url/pattern.js';
import { ignore } from './calls.js';
import type { Abortable, App, Transition } from './model.js';
import { reportEnd, reportStart } from './observers.js';
import { attempt, emit } from './owner.js';
import { publish } from './page.js';

const NO_ENTRY: Entry = { index: 0, id: 0, state: {}, url: parseUrl('') };

export function createTransition(
  app: App,
  kind: Transition['kind'],
  url: Url,
  cause: Cause,
  perform: Transition['perform'] = ignore,
  options: VisitOptions = { trigger: true },
): Transition {
  // Every field that a navigation usually gets is here from the start, which keeps engines fast.
  const transition = {
    app,
    kind,
    phase: 'asking',
    url,
    cause,
    options,
    scroll: options.scroll,
    focus: options.focus,
    perform,
    settle: ignore,
    outcome: undefined,
    redirect: false,
    asked: [],
    trail: NONE,
    args: undefined,
    isPatch: false,
    owner: undefined,
    match: undefined,
    routeData: undefined,
    preloaded: undefined,
    screens: NONE,
    kept: 0,
    filters: NONE,
    culprit: undefined,
    isAwaitingFilter: false,
    steps: undefined,
    onError: undefined,
    onDone: undefined,
    abortables: NONE,
    isAborted: false,
  };
  return transition as unknown as Transition;
}

export const hasReachedScreen = ({ phase }: Transition): boolean =>
  phase === 'leaving' || phase === 'showing';

/** Whether a navigation is under way that has not touched the page yet. */
export const isLoading = ({ pending }: App): boolean => !!pending && !hasReachedScreen(pending);

/** Opened on first use, because it has to wait until `start` has worked out the mode and the root. */
export const positionOf = (app: App): Position => (app.position ??= openPosition(app.backbone));

/** The entry that the app is at. A move that the guards have not allowed does not count. */
export function currentEntry(app: App): Entry {
  const { position } = app;
  if (!position) return NO_ENTRY;
  return isHome(position) || isLoading(app) ? peek(position) : position.home;
}

/** Makes a transition the pending one. Tells whether it still is once the last has been cancelled. */
export function depart(transition: Transition): boolean {
  const { app } = transition;
  const { requested, pending, position } = app;
  transition.phase = 'dispatching';
  app.pending = app.latest = transition;
  app.requested = undefined;
  if (
    position?.page === 'partial' &&
    pending?.routeData &&
    pending.url.path === transition.url.path
  ) {
    // A `show` that sets a default query has not ended the arrival.
    transition.from = pending.routeData.transition.from;
  }
  if (position) expectPage(position, transition.cause);
  if (requested !== transition) cancel(requested);
  cancel(pending);
  reportStart(transition);
  return !transition.outcome;
}

export function cancelLoading(app: App): void {
  if (isLoading(app)) cancel(app.pending);
}

export function dropPreloads({ preloads }: App): void {
  for (const preload of preloads.values()) cancel(preload);
}

/** A page is about to be shown. It may be where the user changes, so what was loaded before is stale. */
export function turnPage(app: App, { path, page }: Url): void {
  const home = app.position?.home.url;
  const isNewQuery = home?.path === path && home.page !== page;
  if (app.preloads.size && !isNewQuery) dropPreloads(app);
}

export function cancel(
  transition: Transition | undefined,
  status: 'cancelled' | 'redirected' = 'cancelled',
): void {
  if (!transition || transition.outcome) return;
  const { screens, routeData } = transition;
  for (const screen of screens) screen.isCancelled ||= screen.phase !== 'shown';
  end(transition, routeData ? { status, routeData } : { status }, abort);
}

/** Ends a transition that the app or an add-on has kept from its route. As in Backbone, the URL stays. */
export function abandon(transition: Transition): void {
  const { app, kind, url, cause } = transition;
  const { backbone, position } = app;
  if (transition.outcome) return;
  if (position && kind === 'travel' && !spells(backbone, backbone.fragment, url)) {
    // Backbone still counts the old page as current, and the app may well lead the browser back there.
    setNews(position, cause);
  } else noteFailed(position);
  cancel(transition);
}

/** `last` runs when the transition is over but before that is told, so it can no longer cancel it. */
export function end(
  transition: Transition,
  outcome: Outcome,
  last?: (transition: Transition) => void,
): void {
  if (transition.outcome) return;
  const { app, owner, cause } = transition;
  transition.outcome = outcome;
  transition.steps = undefined;
  if (app.requested === transition) app.requested = undefined;
  if (app.pending === transition) app.pending = undefined;
  reportEnd(transition, outcome);
  last?.(transition);

  // A kept parent holds on to its route data, and must not hold exited children through it.
  transition.screens = transition.abortables = NONE;
  transition.culprit = transition.preloaded = undefined;
  if (owner && hasReachedScreen(transition) && outcome.status !== 'completed') publish(app);
  transition.settle(outcome);
  if (owner && cause !== 'preload') emit(owner, 'transition:end', outcome);
  transition.onEnd?.();
  app.onEnd?.(transition);
}

/** Stops the steps, and whatever they have started. */
export function abort(transition: Transition): void {
  transition.steps = undefined;
  transition.isAborted = true;
  transition.isAwaitingFilter = false;
  // Listeners go first: an aborted request reports an error to them.
  for (const { phase, route } of transition.screens) if (phase === 'new') route?.stopListening();
  transition.controller?.abort();
  const { abortables } = transition;
  transition.abortables = NONE;
  for (const abortable of abortables) {
    attempt(transition.owner, () => void abortable.abort(), transition.routeData);
  }
}

export function abortWith(transition: Transition, abortable: Abortable): void {
  transition.abortables = [...transition.abortables, abortable];
  if (transition.isAborted) abort(transition);
}

/** A result that has settled has nothing left to abort. */
export function release(transition: Transition, result: unknown): void {
  const { abortables } = transition;
  if (abortables.length) transition.abortables = abortables.filter((other) => other !== result);
}
