// Gives each level of a page its screen.
import { inheritAttached, routeDataFor } from '../app/attached.js';
import { ignore } from '../app/calls.js';
import type { Load, Screen, Steps } from '../app/model.js';
import { countStaying } from '../app/page.js';
import { discard, exitScreen } from '../app/screen.js';
import { levelsOf, type RouteRecord } from '../table/record.js';
import type { RouteLike } from '../types/definitions.js';
import { addReady } from './fetching.js';
import { lacksCode } from './lazy.js';

/** Leads from a route to its screen. It is registered, so that it holds across copies of this package. */
export const SCREEN = Symbol.for('backbone.vagus.screen');

/**
 * Each level gets the screen that is there if it can stay, a retained or preloaded one, or a new one.
 * It stops at the first level whose code has yet to come. `castLazyScreens` goes on from there.
 */
export function castScreens(load: Load): void {
  const { app, match, cause, preloaded } = load;
  const screens: Screen[] = (load.screens = []);
  const staying = app.screens.slice(0, cause === 'reload' ? 0 : countStaying(app, match));
  const built = app.pluginHost?.revive(load, staying) ?? staying;
  load.kept = 0;

  for (const level of levelsOf(match.record)) {
    if (lacksCode(level)) break;
    const depth = screens.length;
    const parent = screens.at(-1);
    const fits = (it: Screen) =>
      it.record === level && it.parent === parent && it.phase === 'loading';
    const screen = built[depth] ?? preloaded.find(fits) ?? createScreen(load, level, parent);
    // A route's `initialize` may have navigated away.
    if (load.outcome) return discard(screen);
    if (screen === app.screens[depth]) load.kept++;
    screens.push(screen);
  }
  inheritAttached(load.routeData, screens);
  // The parent that a screen was preloaded for may have gone since.
  for (const screen of preloaded) if (!screens.includes(screen)) discard(screen);
}

/**
 * Waits for the code, and gives the remaining levels their screens. A level whose code has not come gets
 * a bare route whose `fetch` fails with that error. So the filters go first, and the parents can show it.
 */
export function* castLazyScreens(load: Load, code: Promise<unknown>): Steps {
  yield code.catch(ignore);
  for (const level of levelsOf(load.match.record).slice(load.screens.length)) {
    const screen = createScreen(load, level, load.screens.at(-1));
    if (load.outcome) return discard(screen);
    load.screens = [...load.screens, screen];
    if (lacksCode(level)) return void Object.assign(screen.route as object, { fetch: () => code });
  }
}

/** Gives a load screens that have been built already. Those that are on screen stay. */
export function reuseScreens(load: Load, screens: readonly Screen[]): void {
  load.screens = screens;
  load.kept = screens.filter((screen) => load.app.screens.includes(screen)).length;
  inheritAttached(load.routeData, screens);
}

export function createScreen(load: Load, record: RouteRecord, parent: Screen | undefined): Screen {
  const { owner, match, routeData } = load;
  const { handler, definition } = record;
  const screen: Screen = {
    owner,
    record,
    parent,
    route: undefined,
    params: match.params,
    element: definition.element,
    phase: 'loading',
    freshness: 'fresh',
    fetched: undefined,
    filters: [],
    routeData,
    attached: definition.children && { values: {}, lent: new WeakMap() },
    exit: () => exitScreen(screen),
  };
  if (handler !== undefined) return screen;

  const route = (screen.route = buildRoute(load, screen));
  route[SCREEN] = screen;
  // An existing app may have given these names a meaning of its own.
  route.parent ??= parent?.route;
  route.routeData ??= routeDataFor(screen, routeData);
  if (definition.children) addReady(screen, route);
  return screen;
}

function buildRoute(load: Load, screen: Screen): RouteLike & { [SCREEN]?: Screen } {
  const { app, owner } = load;
  const { routeClass = owner.baseRoute } = screen.record;
  const build = () => new routeClass({ router: owner.router }) as RouteLike;
  const outer = app.building;
  app.building = screen;
  try {
    return (app.reporter?.watchBuilding(load, screen, build) ?? build)();
  } catch (error) {
    discard(screen);
    throw error;
  } finally {
    app.building = outer;
  }
}
