// The one page of a history: which screens stay, which go, and what `currentRoute` says.
import { levelsOf } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, Steps, Visit } from './model.js';
import { asStep } from './observers.js';
import { matchUrl } from './owner.js';
import { canStay, exitRoute, exitScreen, noteFailedScreens, readdress, strand } from './screen.js';

/** How many screens, from the outermost, stay for a match. */
export function countStaying({ screens }: App, match: Match | undefined): number {
  if (!match) return 0;
  const levels = levelsOf(match.record);
  const first = screens.findIndex((screen, at) => !canStay(screen, levels[at], match));
  return first < 0 ? screens.length : first;
}

/** The app has given its page another URL, without `trigger`. The levels on screen now stand for that. */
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

/** A route that the app has put in `currentRoute` itself. Any other value there is none of our business. */
export function assignedRoute({ app, router, published }: Owner): RouteLike | undefined {
  const route = router.currentRoute as RouteLike | null | undefined;
  const isRoute = route && route !== published && (route.exit ?? !!route.preventNavigation);
  return isRoute && !app.screens.some((screen) => screen.route === route) ? route : undefined;
}

/**
 * Exits the screens that a visit does not keep, child first, or suspends those that a plugin retains.
 * Without a visit, all exit.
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

/** A plain Backbone router runs at once, so there is no waiting for exits. */
export function vacate(app: App): void {
  Array.from(leavePage(app));
  publish(app);
}

/** Sets each router's `currentRoute`, by default to the innermost route on screen. */
export function publish(app: App, screen = app.screens.at(-1)): void {
  for (const owner of app.owners) {
    const { router, published } = owner;
    const route = screen?.owner === owner ? screen.route : undefined;
    if (route || (published && router.currentRoute === published)) router.currentRoute = route;
    owner.published = route;
  }
}

function trackExit(app: App, exit: unknown): unknown {
  if (isThenable(exit)) {
    const exiting: unknown = (app.exiting = exit.then(() => {
      if (app.exiting === exiting) app.exiting = undefined;
    }));
  }
  return exit;
}
