// The core's side of the `perUser` plugin: nothing loaded for one user is shown to the next. A
// screen is one level of a page, and app/screen.ts has the rules that depend on its user. A guest
// is a user who has not signed in.
import { wouldCostInput } from '../app/input.js';
import { cancel, beginDispatch, hasTouchedPage, request } from '../app/life.js';
import type { App, Load, Screen, User, Visit } from '../app/model.js';
import { exitSuspended, isOfLastUser, strand } from '../app/screen.js';
import { vacate } from '../app/page.js';
import { currentEntry, repeat } from '../app/transition.js';
import { abort } from '../app/work.js';
import { notePage } from '../history/position.js';
import { reloadUrl } from '../navigation/dispatch.js';
import { whenIdle } from '../navigation/refresh.js';
import { giveUp, restore } from '../navigation/traversal.js';
import { open } from '../pipeline/open.js';
import type { PluginPage } from '../types/hooks.js';
import { ownerBehind } from './listeners.js';

export type { User };

/** Limits `startOver`, which would loop for a route that changes the user each time it runs. */
const MAX_STARTS = 10;

/** Records `user` on each screen of `page` that has no user yet. */
export function claimScreens(page: PluginPage, user: User | undefined): void {
  for (const screen of (page as Load).screens) screen.user ??= user;
}

/** Cancels all preloads other than `page`, and exits all suspended (hidden) screens. */
export function dropOffScreen(page: PluginPage): void {
  const { app } = page as Load;
  for (const preload of app.preloads.values()) if (preload !== page) cancel(preload);
  exitSuspended(app, () => true);
}

/** Stops later pages from reusing the screens now visible. Called when the user is unknown. */
export function distrustPage(page: PluginPage): void {
  (page as Load).app.screens.forEach(strand);
}

/**
 * Called after the before filters. Restarts the navigation if it would use anything that was loaded
 * before the user changed.
 */
export function restartIfLeftOver(page: PluginPage): void {
  const { app, screens, preloaded } = page as Load;
  // `distrustPage` leaves screens `stranded` (not reusable). But a view from an `error` hook is
  // always `stranded`, so ignore that screen.
  const errorView = app.shown?.inPlaceOf && app.screens.at(-1);
  const isLeftOver = (it: Screen) =>
    it.phase === 'gone' || (it.phase === 'stranded' && it !== errorView);
  // Check preloaded screens even if they go unused, as their `fetch` has written to the route data.
  const hasChanged = [...screens, ...preloaded].some(({ user }) => user?.hasChanged());
  if (hasChanged || screens.some(isLeftOver)) startOver(page as Load);
}

/** Called before a level is shown. Restarts the navigation if the user changed while it loaded. */
export function restartIfUserChanged(page: PluginPage): void {
  // Skip a screen without a Route instance. Its handler function has run already, and may itself
  // have signed the user out.
  const isRefused = (it: Screen) => !!it.route && (it.phase === 'gone' || isOfLastUser(it));
  if ((page as Load).screens.some(isRefused)) startOver(page as Load);
}

/** Restarts a navigation, with new routes and route data. A preload is only cancelled. */
function startOver(load: Load): void {
  if (load.kind === 'preload') return cancel(load);
  const { app, owner, match, callHandler, trail, url } = load;
  if (isHeldByGuest(load)) {
    abort(load);
    return giveUp(load, { status: 'blocked', routeData: load.routeData });
  }
  if (trail.filter((pathAndQuery) => pathAndQuery === url.pathAndQuery).length >= MAX_STARTS) {
    throw new Error(
      `The user changes each time that "${url.pathAndQuery}" loads. Let the route that changes it redirect.`,
    );
  }
  // A refresh restarts through Backbone's `loadUrl`, because a refresh has no `callHandler` with
  // which to run a handler function. It uses the current URL, which may have changed since the page
  // was shown.
  const { isRefresh } = load;
  const again = repeat(load, {
    url: isRefresh ? currentEntry(app).url : url,
    trail: [...trail, url.pathAndQuery],
  });
  if (isRefresh) {
    request(again);
    reloadUrl(again);
  } else if (beginDispatch(again)) open(again, owner, match.inPlaceOf ?? match, callHandler);
}

/**
 * Whether a restart would lose what a guest typed before signing in. A restart also replaces the
 * `kept` screens, which the navigation was going to reuse. So their `preventNavigation` is asked
 * now.
 */
function isHeldByGuest(visit: Visit): boolean {
  const { app, kept, asked, options } = visit;
  const mayAsk = kept && !options.force && !hasTouchedPage(visit);
  return !!mayAsk && wouldCostInput(app, app.screens.slice(0, kept), asked);
}

/**
 * Called when a navigation ends without showing its page. Exits the previous user's screens anyway:
 * the hidden ones at once, and the visible ones unless another navigation replaces them first.
 */
export function exitLastUser(router: object): void {
  const { app } = ownerBehind(router);
  const left = app.screens.find(isOfLastUser);
  exitSuspended(app, isOfLastUser);
  if (left) queueMicrotask(() => whenIdle(app, () => takeDown(app, left)));
}

function takeDown(app: App, screen: Screen): void {
  if (!app.screens.includes(screen)) return;
  vacate(app);
  // Mark the page as incomplete, so that `restore` loads it again for the new user. A URL that has
  // just failed is not retried.
  if (app.position?.pageState === 'whole') notePage(app.position, 'showing');
  restore(app);
}
