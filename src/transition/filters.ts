import type { Filter } from '../types/navigation.js';
import type { Screen } from './screen.js';
import { isThenable, resultOf, type Steps } from './steps.js';
import type { Transition } from './transition.js';

/** A filter that is silently skipped may be a login check, so near misses are errors. */
export function checkFilters(filters: unknown): readonly Filter[] {
  const isList = Array.isArray(filters);
  const { before, after } = Object(filters) as Filter;
  if (
    isList ? filters.some((filter) => !filter || typeof filter === 'function') : (before ?? after)
  ) {
    throw new TypeError(
      'filters must be an array of { before, after }, or a method that returns one.',
    );
  }
  // Anything else is an existing app's own member of that name.
  return isList ? (filters as Filter[]) : [];
}

/** The router's filters, then each route's, parent first. */
export function* beforeFilters(transition: Transition): Steps {
  if (transition.filters.length) yield* runFilters(transition, 'before');
  for (const screen of transition.screens) {
    transition.culprit = screen;
    screen.filters = checkFilters(screen.route && resultOf(screen.route, 'filters'));
    if (screen.filters.length) yield* runFilters(transition, 'before', screen);
  }
}

/** Each route's filters, child first, then the router's. */
export function* afterFilters(transition: Transition): Steps {
  for (let screen = transition.screens.at(-1); screen; screen = screen.parent) {
    if (screen.filters.length) yield* runFilters(transition, 'after', screen);
  }
  if (transition.filters.length) yield* runFilters(transition, 'after');
}

/** Runs the filters of a screen's route or, without a screen, those of the router. */
function* runFilters(transition: Transition, when: keyof Filter, screen?: Screen): Steps {
  const owner = screen?.route ?? transition.director.router;
  transition.culprit = screen;
  for (const filter of (screen ?? transition).filters) {
    const result = transition.call(owner, filter[when], when);
    if (when === 'before' && isThenable(result) && transition.isRunning) {
      transition.awaitedFilter = result;
    }
    yield result;
    transition.awaitedFilter = undefined;
  }
}
