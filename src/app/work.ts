// What a visit or a preload has under way, and how that is stopped.
import type { Match } from '../table/table.js';
import { NONE } from '../url/pattern.js';
import type { Abortable, Attempt, Load, Owner, Screen, Work } from './model.js';
import { tryAndReport } from './owner.js';
import { discard } from './screen.js';

export const isLoad = (attempt: Attempt | undefined): attempt is Load =>
  !!attempt && 'match' in attempt;

/** All but the route data, which is made from the rest, and the two options that only plugins read. */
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

/** Goes through screens. What fails meanwhile is put down to the one whose turn it is. */
export function* inTurn(load: Load, screens: Iterable<Screen>): Generator<Screen> {
  for (const screen of screens) yield (load.culprit = screen);
  load.culprit = undefined;
}

/** What fails next, or has just failed, is put down to this screen. */
export function blame(load: Load, screen: Screen | undefined): void {
  load.culprit = screen;
}

/** Stops the steps, and whatever they have started. */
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

/** Aborts what the hooks have started so far. The steps go on, and may start requests of their own. */
export function startAfresh(load: Load): void {
  const { steps } = load;
  abort(load);
  // An abort listener may have navigated away.
  if (load.outcome) return;
  load.steps = steps;
  load.controller = load.culprit = undefined;
  load.isAborted = false;
}

/** It is made on first use, because most navigations never need one. */
export function signalOf(load: Load): AbortSignal {
  load.controller ??= new AbortController();
  if (load.isAborted) load.controller.abort();
  return load.controller.signal;
}

export function abortWith(load: Load, abortable: Abortable): void {
  load.abortables = [...load.abortables, abortable];
  if (load.isAborted) abort(load);
}

/** A result that has settled has nothing left to abort. */
export function release(load: Load, result: unknown): void {
  const { abortables } = load;
  if (abortables.length) load.abortables = abortables.filter((other) => other !== result);
}

/** Gives the screens that a load had, which are no longer its to abort. */
export function letGoOfScreens(load: Load): Screen[] {
  const { screens } = load;
  load.screens = NONE;
  return [...screens];
}

/** A parent that stays holds on to its route data, and must not hold exited children through it. */
export function windUp(load: Load): void {
  discardUnshown(load);
  load.screens = load.preloaded = load.abortables = NONE;
  load.steps = load.culprit = undefined;
}
