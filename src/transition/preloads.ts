import { createAttempt } from '../history/attempt.js';
import type { Match } from '../table/table.js';
import type { RouteLocation } from '../types/navigation.js';
import { castScreens } from './casting.js';
import { beforeFilters, checkFilters } from './filters.js';
import { loadCode } from './lazy.js';
import { fetchAll } from './pipeline.js';
import { parseValues } from './schemas.js';
import type { Screen } from './screen.js';
import { levelsOf } from './stage.js';
import { NEXT_TICK, type Steps } from './steps.js';
import { Transition, type Director } from './transition.js';

const LIFETIME = 30_000;
const MAX_KEPT = 10;

interface Preload {
  readonly transition: Transition;
  readonly expires: number;
  readonly done: Promise<void>;
}

const wantsPreload = (owner: unknown): boolean =>
  (owner as { preload?: unknown } | undefined)?.preload === true;

/**
 * Building a route runs its `initialize`, which a mere hover must not do unasked. A class field is
 * not on the prototype, so until there is an instance only the source of the class shows it.
 */
function mayWantPreload(routeClass: unknown): boolean {
  return (
    typeof routeClass === 'function' &&
    (wantsPreload(routeClass.prototype) ||
      /\bpreload\b/.test(String(routeClass)) ||
      mayWantPreload(Object.getPrototypeOf(routeClass)))
  );
}

/** Transitions that were run as far as `fetch` ahead of time, for a navigation to take over. */
export class Preloads {
  /** By page, oldest first. */
  readonly #kept = new Map<string, Preload>();

  get transitions(): Transition[] {
    return this.#kept.size ? [...this.#kept.values()].map((preload) => preload.transition) : [];
  }

  /** Resolves when there is nothing more to load, whether or not it went well. */
  start(director: Director, match: Match, from: RouteLocation | null): Promise<void> {
    const { page } = match.url;
    const existing = this.#fresh(page);
    if (existing) return existing.done;

    const transition = new Transition(
      director,
      createAttempt('stay', match.url, 'preload'),
      match,
      {},
      from,
    );
    const done = new Promise<void>((resolve) => {
      transition.onDone = () => {
        if (this.#kept.get(page)?.transition === transition) this.#kept.delete(page);
        resolve();
      };
      transition.run(preload(transition, resolve));
    });
    this.#kept.set(page, { transition, expires: Date.now() + LIFETIME, done });
    for (const old of this.transitions.slice(0, -MAX_KEPT)) old.cancel();
    return done;
  }

  /** Gives a navigation the route data and the screens of its preload, if there is one that has begun to fetch. */
  handOver(heir: Transition): Screen[] {
    const transition = this.#kept.size && this.#fresh(heir.attempt.url.page)?.transition;
    if (!transition) return [];
    const { screens, routeData } = transition;
    if (
      transition.match?.record !== heir.match?.record ||
      !screens.some((it) => it.phase === 'new' && it.fetched)
    ) {
      transition.cancel();
      return [];
    }
    transition.heir = heir;
    transition.onDone?.();
    transition.screens = [];
    // The fetch attaches what it gets to the object that it was given, so that one has to carry on.
    Object.defineProperty(Object.assign(routeData, heir.routeData), 'transition', {
      value: heir.routeData.transition,
    });
    heir.routeData = routeData;
    heir.abortWith(transition);
    return screens;
  }

  clear(): void {
    for (const transition of this.transitions) transition.cancel();
  }

  #fresh(page: string): Preload | undefined {
    const preload = this.#kept.get(page);
    if (preload && Date.now() > preload.expires) preload.transition.cancel();
    return this.#kept.get(page);
  }
}

function* preload(transition: Transition, onLoaded: () => void): Steps {
  const { record } = transition.match as Match;
  yield loadCode(record) ?? NEXT_TICK;
  if (levelsOf(record).some((level) => mayWantPreload(level.routeClass))) castScreens(transition);
  const wanted = transition.screens.filter(
    ({ phase, route }) => phase === 'new' && wantsPreload(route),
  );
  if (!wanted.length) return transition.cancel();

  yield* parseValues(transition);
  transition.filters = checkFilters(transition.director.option('filters'));
  yield* beforeFilters(transition);
  yield fetchAll(transition, wanted);
  onLoaded();
}
