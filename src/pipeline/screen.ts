// Gives each level of a page its screen.
import { inheritAttached } from '../app/attached.js';
import { ignore } from '../app/calls.js';
import type { Screen, Load } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { tell } from '../app/owner.js';
import { countKept, exitRoute } from '../app/page.js';
import { disown } from '../app/work.js';
import { levelsOf, type RouteRecord } from '../table/record.js';
import type { RouteLike } from '../types/definitions.js';
import type { Bag } from '../types/values.js';

/** Leads from a route to its screen. It is registered, so that it holds across copies of this package. */
export const SCREEN = Symbol.for('backbone.vagus.screen');

/** Each level gets the screen that is there if it can stay, a retained or preloaded one, or a new one. */
export function castScreens(load: Load): void {
  const { app, owner, match, cause } = load;
  const preloaded = load.kind === 'preload' ? [] : (load.preloaded?.splice(0) ?? []);
  const screens: Screen[] = (load.screens = []);
  const revived = tell(owner, 'revive', load).find(Boolean) as Screen[] | undefined;
  let canStay = cause === 'reload' ? 0 : countKept(app, match);
  load.kept = 0;

  for (const level of levelsOf(match.record)) {
    const parent = screens.at(-1);
    const onScreen = app.screens[screens.length];
    const findIn = (spares: readonly Screen[] | undefined, phase: Screen['phase']) =>
      spares?.find((it) => it.record === level && it.parent === parent && it.phase === phase);
    const retained = findIn(revived, 'shown');
    if (retained && retained !== onScreen) canStay = 0;
    const screen =
      retained ??
      (screens.length < canStay ? onScreen : undefined) ??
      findIn(preloaded, 'new') ??
      createScreen(load, level, parent);
    // A route's `initialize` may have navigated away.
    if (load.outcome) return void screen.route?.stopListening();
    if (screen === onScreen) load.kept++;
    screens.push(screen);
  }
  inheritAttached(load.routeData, screens);
  // The parent that a screen was preloaded for may have gone since.
  const unused = preloaded.filter((it) => it.phase === 'new' && !screens.includes(it));
  disown(unused);
  for (const { route } of unused) route?.stopListening();
}

/** Gives a load screens that have been built already. Those that are on screen stay. */
export function reuseScreens(load: Load, screens: readonly Screen[]): void {
  load.screens = screens;
  load.kept = screens.filter((screen) => load.app.screens.includes(screen)).length;
  inheritAttached(load.routeData, screens);
}

export function createScreen(load: Load, record: RouteRecord, parent: Screen | undefined): Screen {
  const { app, owner, match, routeData } = load;
  const { handler, routeClass = owner.baseRoute, definition } = record;
  const build = () => new routeClass({ router: owner.router }) as RouteLike & { [SCREEN]: Screen };
  const step = {
    pattern: record.source,
    hook: (routeClass.prototype as Bag).initialize as unknown,
  };
  const route =
    handler === undefined ? asStep(load, 'initialize', undefined, build, step)() : undefined;
  const screen: Screen = {
    owner,
    record,
    parent,
    route,
    params: match.params,
    element: definition.element,
    phase: 'new',
    isCancelled: false,
    fetched: undefined,
    filters: [],
    epoch: app.epoch,
    routeData,
    attached: definition.children && {},
    exit: exitScreen,
  };
  if (!route) return screen;

  route[SCREEN] = screen;
  // An existing app may have given these names a meaning of its own.
  route.parent ??= parent?.route;
  route.routeData ??= routeData;
  expectFetch(screen);
  return screen;
}

/** Readies a screen for its first `fetch`, or for another. */
export function expectFetch(screen: Screen): void {
  const { route, record } = screen;
  screen.fetched = undefined;
  if (!route || !record.definition.children) return;
  const isOurs = (route.ready ?? screen.ready) === screen.ready;
  screen.ready = new Promise((resolve) => (screen.resolveReady = resolve));
  // The pipeline reports a failed fetch, whether or not a child is waiting for it.
  screen.ready.catch(ignore);
  if (isOurs) route.ready = screen.ready;
}

function exitScreen(this: Screen): unknown {
  if (this.phase === 'exited') return undefined;
  this.phase = 'exited';
  return exitRoute(this.owner, this.route, () => tell(this.owner, 'unmount', this));
}
