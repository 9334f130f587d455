// The life of a screen. A screen is one level of a page: a route, and how far it has come. Only this
// file changes its phase, its freshness or the URL that it stands for, and only this file says what it
// may do. Other files call its verbs.
import { paramNames, type RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import { sameValues } from '../url/query.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, ScreenPhase } from './model.js';
import { tell, tryAndReport } from './owner.js';

/** Each phase, and those that may follow it. hooks/host.ts throws on any other move. */
export const SCREEN_PHASES: Record<ScreenPhase, ScreenPhase[]> = {
  // Its route is built, and its filters and `fetch` run. It belongs to one navigation or preload.
  loading: ['showing', 'gone'],
  // `show` has been called. If that fails or is cancelled, the screen has this phase until it exits.
  showing: ['shown', 'exiting'],
  // `show` has succeeded. It goes back to `showing` if a plugin then fails to mount its view.
  shown: ['showing', 'stranded', 'suspended', 'exiting'],
  // Like `shown`, but no later page may use it, so the next one makes it exit.
  stranded: ['exiting'],
  // Off screen and alive, because a plugin such as `keep` has retained it.
  suspended: ['shown', 'gone'],
  // Its `exit` has been called, and has not finished.
  exiting: ['gone'],
  // It has exited, or was never shown.
  gone: [],
};

/** Lets this file assign the fields that are `readonly` to all others. */
const unlocked = <T>(holder: T): { -readonly [Key in keyof T]: T[Key] } => holder;

function moveTo(screen: Screen, phase: ScreenPhase): void {
  const { pluginHost, suspended } = screen.owner.app;
  pluginHost?.enterPhase(screen, phase);
  unlocked(screen).phase = phase;
  if (phase === 'suspended') suspended.add(screen);
  else suspended.delete(screen);
}

// What a screen may do.

/**
 * With `perUser`: whether it was loaded for a signed-in user who has gone. Such a screen is never shown,
 * and its guard (`preventNavigation`) is not asked. A guest's screen keeps its guard when someone signs in.
 */
export const isOfLastUser = ({ user }: Screen): boolean =>
  !!user && !user.isGuest && user.hasChanged();

/** Whether the app has destroyed or removed its view, or the user has changed, even from a guest. */
export const isVoid = ({ isLost, user }: Screen): boolean => !!(isLost?.() || user?.hasChanged());

/** What a screen needs in order to stay for the next page, to be suspended, and to come back. */
export const isReusable = (screen: Screen): boolean =>
  (screen.phase === 'shown' || screen.phase === 'suspended') && !isVoid(screen);

/** A screen that is on screen stays for the next page if it fits that, and has children or an `update`. */
export const canStay = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  !!(screen.record.definition.children ?? typeof screen.route?.update === 'function') &&
  fitsLevel(screen, level, match);

/** A suspended screen comes back if it could stay. For the very path and query that it shows, it need only fit. */
export const canReturn = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  (screen.pathAndQuery === match.url.pathAndQuery ? fitsLevel : canStay)(screen, level, match);

/** Whether it is reusable, is of this level's definition, and has the same values for that level's params. */
function fitsLevel(screen: Screen, level: RouteRecord | undefined, { params }: Match): boolean {
  if (screen.record !== level || !isReusable(screen)) return false;
  // A RegExp route has no levels, so all params are its own.
  const names = level.pattern ? paramNames(level.pattern) : Object.keys(params);
  return names.every((name) => sameValues(screen.params[name], params[name]));
}

/** Whether its `show` has succeeded, and it has not been left since. Only such a screen is refreshed. */
export const isOnScreen = ({ phase }: Screen): boolean => phase === 'shown' || phase === 'stranded';

/** Whether its `exit` has been called, or it will never be shown. */
export const hasEnded = ({ phase }: Screen): boolean => phase === 'exiting' || phase === 'gone';

/** Whether its route's `navigate` and `refresh` have any effect, outside a navigation of its own. */
export function mayAct(screen: Screen): boolean {
  const { phase, owner, route } = screen;
  if (isOnScreen(screen) || phase === 'exiting') return true;
  // The route of a failed navigation may offer a way on. A suspended one does so only from `error`.
  if (owner.app.failed.includes(screen)) return phase !== 'suspended' || !!route?.error;
  // An async `show` runs on after it is cancelled, and must not get in the way of a newer navigation.
  return phase === 'showing' && !owner.app.pending;
}

// How it gets on screen. The pipeline calls these, once the before filters and `fetch` have passed.

/** Puts it on the page: a new screen just before its `show`, or a suspended one as it was left. */
export function enterPage(screen: Screen): void {
  moveTo(screen, screen.phase === 'suspended' ? 'shown' : 'showing');
  screen.owner.app.screens.push(screen);
}

/** It is `shown` before `mount` runs, because a view may call `setQuery` as it draws, and has to stay for that. */
export function finishShow(screen: Screen, mount: () => void): void {
  moveTo(screen, 'shown');
  try {
    mount();
  } catch (error) {
    if (screen.phase === 'shown') moveTo(screen, 'showing');
    throw error;
  }
}

/** Notes the path and query that it shows, or `undefined` while its `update` is changing that. */
export function setPathAndQuery(screen: Screen, pathAndQuery: string | undefined): void {
  unlocked(screen).pathAndQuery = pathAndQuery;
}

/** `navigate` without `trigger` has changed the URL to another of the same Route class, as from `posts/new` to `posts/7`. */
export function readdress(screen: Screen, record: RouteRecord, { params, url }: Match): void {
  Object.assign(screen, { record, params, pathAndQuery: url.pathAndQuery });
}

/** Keeps later pages from using it. That is for an error's view, and for a screen whose user is unknown. */
export function strand(screen: Screen): void {
  if (screen.phase === 'shown') moveTo(screen, 'stranded');
}

/** These are the routes of a navigation that has failed. They may act until the next page comes. */
export function noteFailedScreens(app: App, screens: readonly Screen[]): void {
  unlocked(app).failed = screens;
}

// Whether its data is fresh. A call of `refresh()` expires a screen, which remains so until a fetch
// succeeds, even if that refresh is cancelled. `stale` data holds up a navigation that keeps the screen.
// `dated` data does not: it comes from a refresh in the background, which nobody is to wait for.

export function expire(screen: Screen, isInBackground: boolean): void {
  const hasData = isOnScreen(screen) || screen.phase === 'suspended';
  if (hasData && screen.freshness !== 'stale') {
    unlocked(screen).freshness = isInBackground ? 'dated' : 'stale';
  }
}

/** Its refresh has succeeded, or has been given up, as a poll is that fails. */
export function markFresh(screen: Screen): void {
  unlocked(screen).freshness = 'fresh';
}

/** Whether the next refresh, of either kind, calls its `fetch`. */
export const needsRefresh = ({ freshness }: Screen): boolean => freshness !== 'fresh';

/** Whether a navigation waits for its `fetch`. A suspended screen comes back first, and is refreshed after. */
export const needsFetch = (screen: Screen): boolean =>
  screen.phase === 'loading' || (screen.freshness === 'stale' && isOnScreen(screen));

// How it ends. These may end a screen, and no others:
// - The next page, once the guards have agreed.
// - A status route or an error's view, unless a guard that has not been asked yet refuses now.
// - The navigation or preload that it is loading for, by ending before its `show`.
// - The plugin that has retained it, and the exit of its parent, while it is suspended.
// - `destroy()` of its router, and `perUser` if it is of the last user.
// In the last three cases, no guard is asked.

/** The next page calls this in place of `exitScreen`, if a plugin has retained the screen. */
export function suspend(screen: Screen): void {
  // The plugin may have exited it already.
  if (screen.phase === 'shown') moveTo(screen, 'suspended');
}

/** Ends a screen that is still loading, which will then never be shown. Its `exit` is not called. */
export function discard(screen: Screen): void {
  if (screen.phase !== 'loading') return;
  moveTo(screen, 'gone');
  // Listeners go first: an aborted request reports an error to them.
  screen.route?.stopListening();
  screen.controller?.abort();
}

/** Calls its route's `exit`, once. If that takes time, it returns a promise that never rejects. */
export function exitScreen(screen: Screen): unknown {
  const { phase, owner, route } = screen;
  if (hasEnded(screen) || phase === 'loading') return discard(screen);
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

/** Also serves a route that the app has assigned to `router.currentRoute`, which has no screen. */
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
  if (hasEnded(screen)) controller.abort();
  return controller.signal;
}
