import { isGroup, lineage, type RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import type { RouteLike } from '../types/definitions.js';
import type { Host } from './host.js';
import { exitRoute, type Screen } from './screen.js';
import { isThenable, type Steps } from './steps.js';

/** The records that get a screen, outermost first. */
export function levelsOf(record: RouteRecord): RouteRecord[] {
  return record.parent ? lineage(record).filter((level) => !isGroup(level)) : [record];
}

/** What one router has on screen. */
export class Stage {
  /** Outermost first. */
  readonly screens: Screen[] = [];
  /** Whether another router has the page. */
  away = false;

  readonly #host: Host;
  /** The last value that we gave `router.currentRoute`. Any other was assigned by the app. */
  #published: RouteLike | undefined;
  /** An exit that takes time. It may outlast the navigation that began it. */
  #exiting: unknown;

  constructor(host: Host) {
    this.#host = host;
  }

  /** How many screens, from the outermost, stay for a match. */
  countKept(match: Match | undefined): number {
    const levels = match && this.screens.length ? levelsOf(match.record) : [];
    let kept = 0;
    while (match && this.screens[kept]?.fits(levels[kept], match.params)) kept++;
    return kept;
  }

  /** The routes that are left if `kept` screens stay, child first. */
  routesLeft(kept: number): (RouteLike | undefined)[] {
    const routes = [this.#assignedRoute()];
    for (let depth = this.screens.length; depth-- > kept;) routes.push(this.screens[depth]?.route);
    return routes;
  }

  /** Exits all but `kept` screens, child first. Screens that `retain` takes are only let go. */
  *exitDownTo(kept: number, retain?: (screen: Screen) => boolean): Steps {
    if (this.#exiting) yield this.#exiting;
    const assigned = this.#assignedRoute();
    if (assigned) {
      this.#published = assigned;
      yield this.#track(exitRoute(this.#host, assigned));
    }
    while (this.screens.length > kept) {
      const screen = this.screens.pop() as Screen;
      if (!retain?.(screen)) yield this.#track(screen.exit());
    }
  }

  /** Sets `router.currentRoute`, by default to the innermost route on screen. */
  publish(screen = this.screens.at(-1)): void {
    this.#host.router.currentRoute = this.#published = screen?.route;
  }

  #assignedRoute(): RouteLike | undefined {
    const route = this.#host.router.currentRoute;
    const isOurs =
      route === this.#published || this.screens.some((screen) => screen.route === route);
    return isOurs ? undefined : (route ?? undefined);
  }

  #track(exit: unknown): unknown {
    if (isThenable(exit)) {
      const exiting: unknown = (this.#exiting = exit.then(() => {
        if (this.#exiting === exiting) this.#exiting = undefined;
      }));
    }
    return exit;
  }
}
