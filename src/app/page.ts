// The one page of a history: which screens stay, which go, and what `currentRoute` says.
import { levelsOf, paramNames, type RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import type { RawParams } from '../types/values.js';
import { sameValues } from '../url/query.js';
import { isThenable } from './calls.js';
import type { App, Owner, Screen, Steps } from './model.js';
import { asStep } from './observers.js';
import { matchUrl, tryAndReport } from './owner.js';

/** How many screens, from the outermost, stay for a match. */
export function countKept({ screens }: App, match: Match | undefined): number {
  const levels = match ? levelsOf(match.record) : [];
  let kept = 0;
  while (match && canStay(screens[kept], levels[kept], match.params)) kept++;
  return kept;
}

export const isReusable = (screen: Screen): boolean =>
  screen.phase === 'shown' && !screen.isOutdated && !screen.isLost?.();

/** These screens may not stay for another page, nor be kept for one. */
export function outdate(screens: readonly Screen[]): void {
  for (const screen of screens) screen.isOutdated = true;
}

/** Under the very `page` that it shows, a screen needs no `update` to come back. */
export function canStay(
  screen: Screen | undefined,
  record: RouteRecord | undefined,
  params: RawParams,
  page?: string,
): boolean {
  if (!record || screen?.record !== record || !isReusable(screen)) return false;
  const adapts = record.definition.children ?? typeof screen.route?.update === 'function';
  if (!adapts && (page === undefined || page !== screen.page)) return false;
  const names = record.pattern ? paramNames(record.pattern) : Object.keys(params);
  return names.every((name) => sameValues(screen.params[name], params[name]));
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
      screen.record = record;
      screen.params = match.params;
      screen.page = match.url.page;
      if (record === match.record) app.shown = match;
    } else if (isReplace && screen === screens.at(-1)) screen.isOutdated = true;
  });
}

/** A route that the app has put in `currentRoute` itself. Any other value there is none of our business. */
export function assignedRoute({ app, router, published }: Owner): RouteLike | undefined {
  const route = router.currentRoute as RouteLike | null | undefined;
  const isRoute = route && route !== published && (route.exit ?? !!route.preventNavigation);
  return isRoute && !app.screens.some((screen) => screen.route === route) ? route : undefined;
}

/**
 * Exits all but `kept` screens, child first, to make room for a page of `heir`, or else of a plain
 * Backbone router. Screens that `retain` takes are only let go.
 */
export function* leavePage(
  app: App,
  heir?: Owner,
  kept = 0,
  retain?: (screen: Screen) => boolean,
): Steps {
  if (app.exiting) yield app.exiting;
  for (const owner of app.owners) {
    const assigned = assignedRoute(owner);
    owner.isAway = owner !== heir;
    if (!assigned) continue;
    owner.published = assigned;
    yield trackExit(app, exitRoute(owner, assigned));
  }
  while (app.screens.length > kept) {
    const screen = app.screens.pop() as Screen;
    if ((screen.owner === heir || app.shell) && retain?.(screen)) continue;
    const exit = asStep(screen.route && app.pending, 'exit', screen, () => screen.exit());
    yield trackExit(app, exit());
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

/** If `exit` takes time, returns a promise that never rejects. */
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

function trackExit(app: App, exit: unknown): unknown {
  if (isThenable(exit)) {
    const exiting: unknown = (app.exiting = exit.then(() => {
      if (app.exiting === exiting) app.exiting = undefined;
    }));
  }
  return exit;
}
