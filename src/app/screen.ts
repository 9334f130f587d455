// The state machine of a screen. A screen is one level of a page: a Route instance or a plain
// handler (a route that is a function), and how far it has come. `fetch`, `show`, `update` and
// `exit` are a route's hooks. Only this file sets a screen's phase, freshness and URL, and decides
// what a screen may do. Other files call the functions here.
import { paramNames, type RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import { sameValues } from '../url/query.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, ScreenPhase } from './model.js';
import { tell, tryAndReport } from './owner.js';

/**
 * The phases of a screen, each with the phases that may follow it. In an app with plugins,
 * hooks/host.ts throws on any other change of phase.
 */
export const SCREEN_PHASES: Record<ScreenPhase, ScreenPhase[]> = {
  // The route is built, and its filters and `fetch` run, for one navigation or preload. If that
  // navigation or preload ends before `show` is called, the screen is discarded, and its `exit` is
  // not called.
  loading: ['showing', 'gone'],
  // `show` has been called. The screen is `shown` once `show` has succeeded and the view is
  // mounted. If `show` fails or is cancelled, the screen stays in this phase until the next page
  // exits it.
  showing: ['shown', 'exiting'],
  // The screen is visible. It exits when the next page cannot reuse it (see `canStay`), on
  // `router.destroy()`, or when the `perUser` plugin finds that its signed-in user has gone. It
  // returns to `showing` if a plugin fails to mount its view.
  shown: ['showing', 'stranded', 'suspended', 'exiting'],
  // Visible, but never reused for the next page. An example is a view that an `error` hook has
  // returned, which belongs to no URL.
  stranded: ['exiting'],
  // The screen is hidden but alive, because a plugin such as `keep` has retained it. It comes back
  // for a page that can reuse it (see `canReturn`). It exits when its parent exits, its router is
  // destroyed, the user changes, or the plugin drops it.
  suspended: ['shown', 'gone'],
  // The route's `exit` has been called, and has not finished.
  exiting: ['gone'],
  // The screen has exited, or was discarded before it was shown.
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
 * With the `perUser` plugin: whether the screen was loaded for a signed-in user who is no longer
 * the current user. Such a screen is never shown, and its guard (`preventNavigation`) is not asked.
 * A guest's screen still has its guard asked after someone signs in.
 */
export const isOfLastUser = ({ user }: Screen): boolean =>
  !!user && !user.isGuest && user.hasChanged();

/**
 * Whether a screen is unfit for further use: the app has destroyed or removed its view, or the user
 * has changed since it was loaded, even if only from a guest.
 */
export const isUnusable = ({ isLost, user }: Screen): boolean =>
  !!(isLost?.() || user?.hasChanged());

/** Whether a screen is `shown` or `suspended`, and still usable. No other screen is ever reused. */
export const isReusable = (screen: Screen): boolean =>
  (screen.phase === 'shown' || screen.phase === 'suspended') && !isUnusable(screen);

/**
 * Whether a visible screen stays for the next page, which has the definition `level` at the same
 * depth. `fitsLevel` must hold, and the route must have children or an `update()` method.
 */
export const canStay = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  !!(screen.record.definition.children ?? typeof screen.route?.update === 'function') &&
  fitsLevel(screen, level, match);

/**
 * Whether a suspended screen can come back. The rule is that of `canStay`, except that no
 * `update()` is needed for the same path and query that the screen last showed.
 */
export const canReturn = (screen: Screen, level: RouteRecord | undefined, match: Match): boolean =>
  (screen.pathAndQuery === match.url.pathAndQuery ? fitsLevel : canStay)(screen, level, match);

/**
 * Whether a reusable screen was built from the definition `level`, and its own params are
 * unchanged. A screen for `users/:id` at `users/1/posts` fits `users/1/likes`, but not
 * `users/2/posts`.
 */
function fitsLevel(screen: Screen, level: RouteRecord | undefined, { params }: Match): boolean {
  if (screen.record !== level || !isReusable(screen)) return false;
  // A RegExp route cannot be nested, so all params of the match are its own.
  const names = level.pattern ? paramNames(level.pattern) : Object.keys(params);
  return names.every((name) => sameValues(screen.params[name], params[name]));
}

/** Whether a screen has been shown and is still visible. Only such a screen is refreshed. */
export const isOnScreen = ({ phase }: Screen): boolean => phase === 'shown' || phase === 'stranded';

/** Whether a screen has begun to exit, has exited, or was discarded. */
export const hasEnded = ({ phase }: Screen): boolean => phase === 'exiting' || phase === 'gone';

/**
 * Whether `route.navigate()` and `route.refresh()` have any effect. Callers check separately for a
 * route whose own navigation is still under way.
 */
export function mayAct(screen: Screen): boolean {
  const { phase, owner, route } = screen;
  if (isOnScreen(screen) || phase === 'exiting') return true;
  // The routes of a failed navigation may still navigate, as from a "Try again" button. If such a
  // route is suspended, it may do so only if it has an `error` hook.
  if (owner.app.failed.includes(screen)) return phase !== 'suspended' || !!route?.error;
  // An async `show` goes on running after it is cancelled, and must not disturb a newer navigation.
  return phase === 'showing' && !owner.app.pending;
}

// How a screen is shown. The pipeline calls these after the before filters and `fetch`.

/** Adds a screen to the page: a new one just before its `show`, or a suspended one as it was. */
export function enterPage(screen: Screen): void {
  moveTo(screen, screen.phase === 'suspended' ? 'shown' : 'showing');
  screen.owner.app.screens.push(screen);
}

/**
 * Marks a screen as `shown`, and then calls `mount`. The order matters: a view may call `setQuery`
 * while it renders, and only a `shown` screen stays for that navigation.
 */
export function finishShow(screen: Screen, mount: () => void): void {
  moveTo(screen, 'shown');
  try {
    mount();
  } catch (error) {
    if (screen.phase === 'shown') moveTo(screen, 'showing');
    throw error;
  }
}

/** Records the path and query that a screen shows, or `undefined` while its `update` runs. */
export function setPathAndQuery(screen: Screen, pathAndQuery: string | undefined): void {
  unlocked(screen).pathAndQuery = pathAndQuery;
}

/**
 * Gives a screen the definition and params of a new URL. This is for `navigate` without `trigger`
 * to another URL of the same Route class, as from `posts/new` to `posts/7`.
 */
export function readdress(screen: Screen, record: RouteRecord, { params, url }: Match): void {
  Object.assign(screen, { record, params, pathAndQuery: url.pathAndQuery });
}

/**
 * Prevents later pages from reusing a screen. Used in three cases: the screen shows an error, the
 * user is unknown, or the app has replaced the URL with another route's.
 */
export function strand(screen: Screen): void {
  if (screen.phase === 'shown') moveTo(screen, 'stranded');
}

/** Records the screens of a failed navigation, for `mayAct`. The next page clears the list. */
export function noteFailedScreens(app: App, screens: readonly Screen[]): void {
  unlocked(app).failed = screens;
}

// Whether a screen's data is fresh. `refresh()` makes a screen `stale`, or only `dated` if the
// refresh is in the background. The mark remains until a fetch succeeds, even if that refresh is
// cancelled. The next refresh fetches for both kinds. A navigation that reuses a screen fetches for
// it only if it is `stale`.

export function expire(screen: Screen, isInBackground: boolean): void {
  const hasData = isOnScreen(screen) || screen.phase === 'suspended';
  if (hasData && screen.freshness !== 'stale') {
    unlocked(screen).freshness = isInBackground ? 'dated' : 'stale';
  }
}

/** Called when a refresh has succeeded, or when a background refresh has failed and is given up. */
export function markFresh(screen: Screen): void {
  unlocked(screen).freshness = 'fresh';
}

/** Whether the next refresh, in the background or not, calls this screen's `fetch`. */
export const needsRefresh = ({ freshness }: Screen): boolean => freshness !== 'fresh';

/**
 * Whether a navigation must call this screen's `fetch` before it shows the page. That is never so
 * for a suspended screen, which comes back with its old data and is refreshed afterwards.
 */
export const needsFetch = (screen: Screen): boolean =>
  screen.phase === 'loading' || (screen.freshness === 'stale' && isOnScreen(screen));

// How a screen ends. Only these may end one:
// - The next page, once the guards have agreed.
// - An error page. If the failed navigation was going to reuse the screen, the screen's guard is
//   asked first, and may refuse.
// - The navigation or preload that is loading the screen, by ending before `show`.
// - While the screen is suspended: the plugin that retained it, or the exit of its parent.
// - `destroy()` of its router, or `perUser` once the screen's user has gone.
// In the last three cases, no guard is asked.

/** Called in place of `exitScreen` when a page is left, if a plugin has retained the screen. */
export function suspend(screen: Screen): void {
  // The plugin may have exited the screen already.
  if (screen.phase === 'shown') moveTo(screen, 'suspended');
}

/** Ends a screen that is still loading, so that it is never shown. Its `exit` is not called. */
export function discard(screen: Screen): void {
  if (screen.phase !== 'loading') return;
  moveTo(screen, 'gone');
  // Stop listening first. Otherwise the route would get an `error` event for each aborted request.
  screen.route?.stopListening();
  screen.controller?.abort();
}

/**
 * Ends a screen, and calls its route's `exit` at most once. If `exit` is async, returns a promise
 * that never rejects.
 */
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

/**
 * Calls `exit`, and once that has finished, `stopListening` and `unmount`. Also used for a route
 * that the app has assigned to `router.currentRoute`, which has no screen.
 */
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

/**
 * Returns `route.signal`, which aborts when the screen exits or is discarded. It is created on
 * first use, because few routes need one.
 */
export function signalOfScreen(screen: Screen): AbortSignal {
  const controller = (unlocked(screen).controller ??= new AbortController());
  if (hasEnded(screen)) controller.abort();
  return controller.signal;
}
