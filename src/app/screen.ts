// The life of a screen: one level of a page. Only this file changes its phase, its freshness or the
// URL that it stands for, and only this file says what a screen may do. Other files call its verbs.
import { paramNames, type RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import { sameValues } from '../url/query.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, ScreenPhase } from './model.js';
import { tell, tryAndReport } from './owner.js';

/** Each phase, and those that may follow it. */
export const SCREEN_PHASES: Record<ScreenPhase, ScreenPhase[]> = {
  // Its route is built, and its filters and `fetch` run. It belongs to one navigation or preload.
  loading: ['showing', 'gone'],
  // `show` has been called. If that fails or is cancelled, the screen stays so until it exits.
  showing: ['shown', 'exiting'],
  // On screen and whole. It is `showing` again if its view cannot be mounted.
  shown: ['showing', 'stranded', 'suspended', 'exiting'],
  // On screen, but no later page may use it, so the next one makes it exit.
  stranded: ['exiting'],
  // Off screen and alive, because a plugin such as `keep` has retained it.
  suspended: ['shown', 'gone'],
  // On screen until its `exit` has finished.
  exiting: ['gone'],
  // It has exited, or was never shown.
  gone: [],
};

/** The fields that are read-only everywhere else. */
const unlocked = <T>(holder: T): { -readonly [Key in keyof T]: T[Key] } => holder;

function moveTo(screen: Screen, phase: ScreenPhase): void {
  const { pluginHost, suspended } = screen.owner.app;
  pluginHost?.checkMove(screen, phase);
  unlocked(screen).phase = phase;
  if (phase === 'suspended') suspended.add(screen);
  else suspended.delete(screen);
}

// What a screen may do.

/** With `perUser`: it was loaded for a signed-in user who has gone. Then it is not shown, and does not guard. */
export const isOfLastUser = ({ user }: Screen): boolean =>
  !!user && !user.isGuest && user.hasChanged();

/** Whether the app has taken its view away, or the user has changed, even from a guest. */
export const isVoid = ({ isLost, user }: Screen): boolean => !!(isLost?.() || user?.hasChanged());

/** Whether it is fit to stay for another page, to be suspended, and to come back. */
export const isReusable = (screen: Screen): boolean =>
  (screen.phase === 'shown' || screen.phase === 'suspended') && !isVoid(screen);

/** Whether it may stay for a level of a match. It must be a parent or have `update`, and have the same params. */
export const canStay = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  !!(screen.record.definition.children ?? typeof screen.route?.update === 'function') &&
  standsFor(screen, level, match);

/** The same for coming back, but a leaf without `update` may too, for the same path and query. */
export const canReturn = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  (screen.page === match.url.page ? standsFor : canStay)(screen, level, match);

function standsFor(screen: Screen, level: RouteRecord | undefined, { params }: Match): boolean {
  if (screen.record !== level || !isReusable(screen)) return false;
  const names = level.pattern ? paramNames(level.pattern) : Object.keys(params);
  return names.every((name) => sameValues(screen.params[name], params[name]));
}

/** Whether its `show` has succeeded, and it is still on screen. Only such a screen is refreshed. */
export const isOnScreen = ({ phase }: Screen): boolean => phase === 'shown' || phase === 'stranded';

/**
 * Whether its route may navigate or refresh outside a navigation of its own. It has to be what the
 * user sees: on screen, or a route whose `error` hook may have drawn in place of the page.
 */
export function mayAct(screen: Screen): boolean {
  const { phase, owner } = screen;
  if (isOnScreen(screen) || phase === 'exiting' || owner.app.failed.includes(screen)) return true;
  // The rest of a `show` that was cancelled must not get in the way of the next page.
  return phase === 'showing' && !owner.app.pending;
}

// How it gets on screen. The pipeline calls these, once the before filters and `fetch` have passed.

/** Puts it on the page: a new screen just before its `show`, or a suspended one as it was left. */
export function enterPage(screen: Screen): void {
  moveTo(screen, screen.phase === 'suspended' ? 'shown' : 'showing');
  screen.owner.app.screens.push(screen);
}

/** It counts as shown while `mount` runs, so that it stays if its view sets a query as it draws itself. */
export function finishShow(screen: Screen, mount: () => void): void {
  moveTo(screen, 'shown');
  try {
    mount();
  } catch (error) {
    if (screen.phase === 'shown') moveTo(screen, 'showing');
    throw error;
  }
}

/** It shows this path and query now. That is not known while its `update` is at work. */
export function setPage(screen: Screen, page: string | undefined): void {
  unlocked(screen).page = page;
}

/** The app has given it another URL of the same route class, without `trigger`. */
export function readdress(screen: Screen, record: RouteRecord, { params, url }: Match): void {
  Object.assign(screen, { record, params, page: url.page });
}

/** For one that stands for no URL, as an error's view does, and for one whose user cannot be told. */
export function strand(screen: Screen): void {
  if (screen.phase === 'shown') moveTo(screen, 'stranded');
}

/** These are the routes of a navigation that has failed. They may act until the next page comes. */
export function noteFailedScreens(app: App, screens: readonly Screen[]): void {
  unlocked(app).failed = screens;
}

// Whether its data is fresh.

/** A refresh is wanted. It becomes `stale`, or only `dated` if that refresh is for the background. */
export function expire(screen: Screen, isInBackground: boolean): void {
  const hasData = isOnScreen(screen) || screen.phase === 'suspended';
  if (hasData && screen.freshness !== 'stale') {
    unlocked(screen).freshness = isInBackground ? 'dated' : 'stale';
  }
}

/** It has been fetched for again, or that is no longer wanted. */
export function markFresh(screen: Screen): void {
  unlocked(screen).freshness = 'fresh';
}

/** Any refresh fetches for it. */
export const needsRefresh = ({ freshness }: Screen): boolean => freshness !== 'fresh';

/** A navigation waits for its `fetch`. A suspended screen comes back first, and is refreshed after. */
export const needsFetch = (screen: Screen): boolean =>
  screen.phase === 'loading' || (screen.freshness === 'stale' && isOnScreen(screen));

// How it ends.

/** For the next page to call, if a plugin has retained a screen in place of its exit. */
export function suspend(screen: Screen): void {
  // The plugin may have let it go at once.
  if (screen.phase === 'shown') moveTo(screen, 'suspended');
}

/** For its navigation or preload to call, on ending or failing. A screen that is still loading is never shown. */
export function discard(screen: Screen): void {
  if (screen.phase !== 'loading') return;
  moveTo(screen, 'gone');
  // Listeners go first: an aborted request reports an error to them.
  screen.route?.stopListening();
  screen.controller?.abort();
}

/**
 * Calls its route's `exit`, once. If that takes time, it returns a promise that never rejects.
 * - The next page exits a screen, once the guards have agreed. So may a failure: see input.ts.
 * - The plugin that has retained a screen exits it when it is no longer wanted.
 * - `destroy()` exits the screens of its router, and `perUser` those of the last user. No guard is asked.
 */
export function exitScreen(screen: Screen): unknown {
  const { phase, owner, route } = screen;
  if (phase === 'exiting' || phase === 'gone' || phase === 'loading') return discard(screen);
  // A route cannot outlive its parent.
  exitSuspended(owner.app, ({ parent }) => parent === screen);
  moveTo(screen, phase === 'suspended' ? 'gone' : 'exiting');
  const result = exitRoute(owner, route, () => {
    if (screen.phase === 'exiting') moveTo(screen, 'gone');
    tell(owner, 'unmount', screen);
  });
  screen.controller?.abort();
  return result;
}

export function exitSuspended(app: App, isDue: (screen: Screen) => boolean): void {
  for (const screen of app.suspended) if (isDue(screen)) exitScreen(screen);
}

/** Also serves a route that the app has put in `currentRoute`, which has no screen. */
export function exitRoute(
  owner: Owner,
  route: Partial<RouteLike> | undefined,
  unmount?: () => unknown,
): unknown {
  const cleanUp = () => {
    route?.stopListening?.();
    if (unmount) tryAndReport(owner, unmount);
  };
  const result = tryAndReport(owner, () => route?.exit?.());
  return isThenable(result) ? result.then(cleanUp) : cleanUp();
}

/** Aborts when the screen exits or is discarded. It is made on first use, because few routes need one. */
export function signalOfScreen(screen: Screen): AbortSignal {
  const controller = (unlocked(screen).controller ??= new AbortController());
  if (screen.phase === 'exiting' || screen.phase === 'gone') controller.abort();
  return controller.signal;
}
