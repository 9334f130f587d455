// Manages the page on screen, which all routers of a history share: which of its screens (one for
// each level of nested routes) stay for the next page, how the others exit, and the value of
// `router.currentRoute`.
import { levelsOf } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, Steps, Visit } from './model.js';
import { asStep } from './observers.js';
import { matchUrl } from './owner.js';
import { canStay, exitRoute, exitScreen, noteFailedScreens, readdress, strand } from './screen.js';

/** Returns how many of the current screens, from the outermost, stay when `match` is shown. */
export function countStaying({ screens }: App, match: Match | undefined): number {
  if (!match) return 0;
  const levels = levelsOf(match.record);
  const first = screens.findIndex((screen, at) => !canStay(screen, levels[at], match));
  return first < 0 ? screens.length : first;
}

/**
 * Updates the screens after the app has changed the URL without `trigger`. A screen whose Route
 * class or handler also serves the new URL gets that URL's params. If the URL was replaced with
 * another route's, the innermost screen is stranded: it remains visible, but no later page may
 * reuse it.
 */
export function followAddress(app: App, isReplace: boolean): void {
  const { screens, position } = app;
  const match = position && screens[0] && matchUrl(screens[0].owner, position.current.url);
  const levels = match ? levelsOf(match.record) : [];
  screens.forEach((screen, at) => {
    const record = levels[at];
    const isAlike = record?.routeClass
      ? record.routeClass === screen.record.routeClass
      : record === screen.record;
    if (match && record && isAlike) {
      readdress(screen, record, match);
      if (record === match.record) app.shown = match;
    } else if (isReplace && screen === screens.at(-1)) strand(screen);
  });
}

/**
 * Returns the route that the app itself has assigned to `router.currentRoute`, if any. A value with
 * neither `exit` nor `preventNavigation` is the app's own use of that name, and is ignored.
 */
export function assignedRoute({ app, router, published }: Owner): RouteLike | undefined {
  const route = router.currentRoute as RouteLike | null | undefined;
  const isRoute = route && route !== published && (route.exit ?? !!route.preventNavigation);
  return isRoute && !app.screens.some((screen) => screen.route === route) ? route : undefined;
}

/**
 * Exits the screens that do not stay for `visit` (the navigation to the next page), child first. A
 * screen that a plugin retains is suspended (hidden but alive) instead. `visit.kept` counts the
 * levels that stay, and without a visit, all exit. Yields each result of `exit`, so that the caller
 * can wait for it.
 */
export function* leavePage(app: App, visit?: Visit): Steps {
  noteFailedScreens(app, []);
  if (app.exiting) yield app.exiting;
  for (const owner of app.owners) {
    const assigned = assignedRoute(owner);
    owner.isAway = owner !== visit?.owner;
    if (!assigned) continue;
    owner.published = assigned;
    yield trackExit(app, exitRoute(owner, assigned));
  }
  while (app.screens.length > (visit?.kept ?? 0)) {
    const screen = app.screens.pop() as Screen;
    if (visit && app.pluginHost?.retain(visit, screen)) continue;
    yield trackExit(app, asStep(screen.route && app.pending, 'exit', screen, exitScreen)(screen));
  }
}

/**
 * Exits the whole page without waiting for async `exit` hooks, as is needed before the handler of a
 * plain `Backbone.Router`, which runs synchronously.
 */
export function vacate(app: App): void {
  Array.from(leavePage(app));
  setCurrentRoute(app);
}

/**
 * Sets `currentRoute` on the router that owns `screen`, by default the innermost one. Clears it on
 * the other routers, unless the app has assigned a value of its own.
 */
export function setCurrentRoute(app: App, screen = app.screens.at(-1)): void {
  for (const owner of app.owners) {
    const { router, published } = owner;
    const route = screen?.owner === owner ? screen.route : undefined;
    if (route || (published && router.currentRoute === published)) router.currentRoute = route;
    owner.published = route;
  }
}

/** Stores an async `exit` in `app.exiting` until it ends, so that a newer navigation waits too. */
function trackExit(app: App, exit: unknown): unknown {
  if (isThenable(exit)) {
    const exiting: unknown = (app.exiting = exit.then(() => {
      if (app.exiting === exiting) app.exiting = undefined;
    }));
  }
  return exit;
}
