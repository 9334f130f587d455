// Runs the before and after filters of the router and of each route.
import { isThenable, resultOf } from '../app/calls.js';
import type { Load, LoadFilter, Owner, Screen, Steps } from '../app/model.js';
import { readOption, tell } from '../app/owner.js';
import { callHook } from '../app/steps.js';
import { blame, inTurn } from '../app/work.js';
import type { Filter } from '../types/navigation.js';
import { castLazyScreens } from './casting.js';
import { warnIfSkipped } from './mistakes.js';
import { hasSchema, parseValues } from './schemas.js';

/** A filter that is silently skipped may be a login check, so near misses are errors. */
function checkFilters(filters: unknown): readonly Filter[] {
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

export const filtersOf = (owner: Owner): readonly Filter[] =>
  checkFilters(readOption(owner, 'filters'));

export function readRouterFilters(load: Load): void {
  // A filter may be what failed or dispatched, and would do so again.
  const isSkipped = load.match.errorPage === 'dispatched';
  const own = isSkipped ? [] : filtersOf(load.owner);
  load.filters = (!isSkipped && load.app.shell?.filters(load, own)) || own;
}

/**
 * Runs the schemas, the router's before filters, and then each route's, parent first. A schema's refusal waits
 * for the filters, so that a bad query is no way round a login check. `code` is that of the lazy levels.
 */
export function* runBeforeFilters(
  load: Load,
  only?: readonly Screen[],
  code?: Promise<unknown>,
): Steps {
  let refusal: Error | undefined;
  try {
    if (hasSchema(load.match.record)) yield* parseValues(load);
  } catch (error) {
    refusal = error as Error;
  }
  try {
    for (const filter of load.filters) yield callFilter(load, filter, 'before');
  } finally {
    // Also if a filter has thrown, as a lazy route's `error` is to hear of that.
    if (code) yield* castLazyScreens(load, code);
  }

  const screens = only ?? load.screens;
  try {
    for (const screen of inTurn(load, screens)) {
      load.filtering = { screen, refusal };
      screen.filters = checkFilters(screen.route && resultOf(screen.route, 'filters'));
      for (const filter of screen.filters) yield callFilter(load, filter, 'before', screen);
    }
  } catch (error) {
    // A filter that waits for `ready` fails with its parent's `fetch`, and that is the parent's error.
    const hasFailed = (it: Screen) => it.phase === 'loading' && it.fetched?.state === 'failed';
    blame(load, screens.find(hasFailed) ?? load.culprit);
    throw error;
  } finally {
    load.filtering = undefined;
  }
  yield tell(load.owner, 'filtersPassed', load);
  if (refusal) throw refusal;
}

/** Each route's filters, child first, then the router's. */
export function* runAfterFilters(load: Load, screens = load.screens): Steps {
  for (const screen of inTurn(load, [...screens].reverse())) {
    for (const filter of screen.filters) yield callFilter(load, filter, 'after', screen);
  }
  for (const filter of load.filters) yield callFilter(load, filter, 'after');
}

/** Calls a filter of a screen's route or, without a screen, of the router. */
function callFilter(load: Load, filter: LoadFilter, when: keyof Filter, screen?: Screen): unknown {
  if (when === 'before') warnIfSkipped(load, filter);
  const result = callHook(
    load,
    screen?.route ?? filter.lender ?? load.owner.router,
    filter[when],
    when,
  );
  if (when === 'before' && load.steps && isThenable(result)) watchFilter(load, result);
  return result;
}

/** A request that is being held is the filter's own if the filter settles right after it. */
function watchFilter(load: Load, result: PromiseLike<unknown>): void {
  const { app } = load;
  const onSettled = () => {
    app.held?.(load);
    load.isAwaitingFilter = false;
  };
  load.isAwaitingFilter = true;
  // jQuery tells `then` only after a timeout, but `always` in the same breath as `done` and `success`.
  (result as { always?(callback: () => void): void }).always?.(() => app.held?.(load, true));
  Promise.resolve(result).then(onSettled, onSettled);
}
