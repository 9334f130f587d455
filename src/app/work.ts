// Tracks and aborts the work in progress of a load (a navigation that has matched a route, or a
// preload): its steps (the generator that calls its hooks), the requests that its hooks have
// returned, and its screens (levels of the page) that are not shown yet.
import type { Match } from '../table/table.js';
import { NONE } from '../url/pattern.js';
import type { Abortable, Attempt, Load, Owner, Screen, Work } from './model.js';
import { tryAndReport } from './owner.js';
import { discard } from './screen.js';

export const isLoad = (attempt: Attempt | undefined): attempt is Load =>
  !!attempt && 'match' in attempt;

/**
 * Returns the initial fields of a load. It leaves out `routeData`, which is built from the others,
 * and `scroll` and `focus`, which only plugins read.
 */
export const createWork = (
  owner: Owner,
  match: Match,
  onError: Work['onError'],
): Omit<Work, 'routeData' | 'scroll' | 'focus'> => ({
  owner,
  match,
  onError,
  screens: NONE,
  preloaded: NONE,
  kept: 0,
  filters: NONE,
  culprit: undefined,
  isAwaitingFilter: false,
  steps: undefined,
  abortables: NONE,
  isAborted: false,
});

/**
 * Iterates over screens, and makes each the `load.culprit` during its turn, so that an error thrown
 * meanwhile is attributed to that screen.
 */
export function* inTurn(load: Load, screens: Iterable<Screen>): Generator<Screen> {
  for (const screen of screens) yield (load.culprit = screen);
  load.culprit = undefined;
}

/** Sets the screen to which the next error, or the one just thrown, is attributed. */
export function blame(load: Load, screen: Screen | undefined): void {
  load.culprit = screen;
}

/** Stops a load's steps, discards its unshown screens, and aborts its signal and its requests. */
export function abort(load: Load): void {
  load.steps = undefined;
  load.isAborted = true;
  load.isAwaitingFilter = false;
  discardUnshown(load);
  load.controller?.abort();
  const { abortables } = load;
  load.abortables = NONE;
  for (const abortable of abortables) {
    tryAndReport(load.owner, () => void abortable.abort(), load.routeData);
  }
}

function discardUnshown({ screens, preloaded }: Load): void {
  screens.forEach(discard);
  preloaded.forEach(discard);
}

/**
 * Aborts what the hooks have started so far, but lets the steps go on with a new signal. After an
 * error, this lets the error handlers make requests of their own.
 */
export function startAfresh(load: Load): void {
  const { steps } = load;
  abort(load);
  // An abort listener may have navigated away.
  if (load.outcome) return;
  load.steps = steps;
  load.controller = load.culprit = undefined;
  load.isAborted = false;
}

/** Returns `transition.signal`. It is created on first use, as most navigations never need it. */
export function signalOf(load: Load): AbortSignal {
  load.controller ??= new AbortController();
  if (load.isAborted) load.controller.abort();
  return load.controller.signal;
}

/** Aborts `abortable` when the load is aborted, or at once if that has already happened. */
export function abortWith(load: Load, abortable: Abortable): void {
  load.abortables = [...load.abortables, abortable];
  if (load.isAborted) abort(load);
}

/** Removes a hook's result from the abortables once it has settled, as nothing is left to abort. */
export function release(load: Load, result: unknown): void {
  const { abortables } = load;
  if (abortables.length) load.abortables = abortables.filter((other) => other !== result);
}

/** Removes a load's screens and returns them, so that aborting the load no longer discards them. */
export function letGoOfScreens(load: Load): Screen[] {
  const { screens } = load;
  load.screens = NONE;
  return [...screens];
}

/**
 * Cleans up a load that has ended. A parent route that stays still reaches the load through its
 * route data, so the load must drop its screens, or exited children would stay in memory.
 */
export function windUp(load: Load): void {
  discardUnshown(load);
  load.screens = load.preloaded = load.abortables = NONE;
  load.steps = load.culprit = undefined;
}
