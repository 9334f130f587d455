// Keeps what was loaded for one user from the next. app/screen.ts has the rules for a screen that knows its user.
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

/** A route that changes the user each time that it runs would start over for ever. */
const MAX_STARTS = 10;

/** The screens of a page that have no user yet are loaded for this one. */
export function claimScreens(page: PluginPage, user: User | undefined): void {
  for (const screen of (page as Load).screens) screen.user ??= user;
}

/** Ends all that is off screen, apart from this page: the preloads and the suspended screens. */
export function dropAllBefore(page: PluginPage): void {
  const { app } = page as Load;
  for (const preload of app.preloads.values()) if (preload !== page) cancel(preload);
  exitSuspended(app, () => true);
}

/** If the user cannot be told, the page on screen may be seen, but not used again. */
export function distrustPage(page: PluginPage): void {
  (page as Load).app.screens.forEach(strand);
}

/** Once the filters have passed: starts over if the page would use anything from before a change of user. */
export function refuseLeftovers(page: PluginPage): void {
  const { app, screens, preloaded } = page as Load;
  // An error's view is stranded whoever the user is.
  const errorView = app.shown?.inPlaceOf && app.screens.at(-1);
  const isLeftOver = (it: Screen) =>
    it.phase === 'gone' || (it.phase === 'stranded' && it !== errorView);
  // A preload has also written to the route data, even if its screens go unused.
  const hasChanged = [...screens, ...preloaded].some(({ user }) => user?.hasChanged());
  if (hasChanged || screens.some(isLeftOver)) startOver(page as Load);
}

/** Just before a route draws: starts over if the user has changed while the page was loading. */
export function refuseLastUser(page: PluginPage): void {
  // A plain handler has run by now, and may be what has signed the user out.
  const isRefused = (it: Screen) => !!it.route && (it.phase === 'gone' || isOfLastUser(it));
  if ((page as Load).screens.some(isRefused)) startOver(page as Load);
}

/** Runs a visit again from the start, with new routes and route data. A preload just ends. */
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
  // A refresh has no way to call a plain handler, and may be of a page that the address has left behind.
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

/** The screens that were to stay have not been asked. A guest's may hold what was typed before signing in. */
function isHeldByGuest(visit: Visit): boolean {
  const { app, kept, asked, options } = visit;
  const mayAsk = kept && !options.force && !hasTouchedPage(visit);
  return !!mayAsk && wouldCostInput(app, app.screens.slice(0, kept), asked);
}

/** A navigation has put up no page. Unless another one does so next, the last user's exits all the same. */
export function exitLastUser(router: object): void {
  const { app } = ownerBehind(router);
  const left = app.screens.find(isOfLastUser);
  exitSuspended(app, isOfLastUser);
  if (left) queueMicrotask(() => whenIdle(app, () => takeDown(app, left)));
}

function takeDown(app: App, screen: Screen): void {
  if (!app.screens.includes(screen)) return;
  vacate(app);
  // Unless its URL has just failed, the page is put up again for the new user.
  if (app.position?.pageState === 'whole') notePage(app.position, 'showing');
  restore(app);
}
