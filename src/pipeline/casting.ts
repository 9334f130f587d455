// Chooses or builds the screens of a load (a navigation that has matched a route, or a preload). A
// screen is one level of the page: a Route instance or a plain handler, and how far it has come.
import { inheritAttached, routeDataFor } from '../app/attached.js';
import { ignore } from '../app/calls.js';
import type { Load, Screen, Steps } from '../app/model.js';
import { countStaying } from '../app/page.js';
import { discard, exitScreen } from '../app/screen.js';
import { levelsOf, type RouteRecord } from '../table/record.js';
import type { RouteLike } from '../types/definitions.js';
import { addReady } from './fetching.js';
import { lacksCode } from './lazy.js';

/**
 * The key under which a Route instance holds its screen. `Symbol.for` makes it the same in every
 * copy of this package.
 */
export const SCREEN = Symbol.for('backbone.vagus.screen');

/**
 * Fills `load.screens`. Each level reuses a visible screen that can stay, or a hidden one that a
 * plugin brings back. Failing that, the level gets a preloaded screen or a new one. `load.kept`
 * counts those that stay. Stops at the first lazy level whose code has not loaded, and leaves the
 * rest to `assignLazyScreens`.
 */
export function assignScreens(load: Load): void {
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
  // Discard unused preloaded screens, such as one whose parent has exited since the preload.
  for (const screen of preloaded) if (!screens.includes(screen)) discard(screen);
}

/**
 * Waits for the lazy `code`, and builds the screens of the remaining levels. A level whose code
 * failed to load gets an empty route whose `fetch` rejects with that error. That way the before
 * filters run first, and the parents' `error` hooks can show the failure.
 */
export function* assignLazyScreens(load: Load, code: Promise<unknown>): Steps {
  yield code.catch(ignore);
  for (const level of levelsOf(load.match.record).slice(load.screens.length)) {
    const screen = createScreen(load, level, load.screens.at(-1));
    if (load.outcome) return discard(screen);
    load.screens = [...load.screens, screen];
    if (lacksCode(level)) return void Object.assign(screen.route as object, { fetch: () => code });
  }
}

/** Sets `load.screens` to existing screens. Those that are on the page now count as staying. */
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
    attached: definition.children && { values: {}, proxies: new WeakMap() },
    exit: () => exitScreen(screen),
  };
  if (handler !== undefined) return screen;

  const route = (screen.route = buildRoute(load, screen));
  route[SCREEN] = screen;
  // An existing app may use `parent` or `routeData` for something else, so do not overwrite them.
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
