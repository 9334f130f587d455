// Runs the before and after filters of the router and of each route, for a load (a navigation that
// has matched a route, or a preload).
import { isThenable, resultOf } from '../app/calls.js';
import type { Load, LoadFilter, Owner, Screen, Steps } from '../app/model.js';
import { readOption, tell } from '../app/owner.js';
import { callHook } from '../app/steps.js';
import { blame, inTurn } from '../app/work.js';
import type { Filter } from '../types/navigation.js';
import { assignLazyScreens } from './casting.js';
import { warnIfSkipped } from './mistakes.js';
import { hasSchema, parseValues } from './schemas.js';

/**
 * Returns `filters` as a list. Throws on near misses, such as a bare function in the array or a
 * filter without an array, because a filter that is silently skipped may be a login check.
 */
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
  // Any other value that is no array means that the app uses the name `filters` for something else.
  return isList ? (filters as Filter[]) : [];
}

export const filtersOf = (owner: Owner): readonly Filter[] =>
  checkFilters(readOption(owner, 'filters'));

export function readRouterFilters(load: Load): void {
  // An error page that is shown after an error or by `router.dispatch()` skips the router's
  // filters. One of those filters may have thrown the error or called `dispatch()`, and would do so
  // again.
  const isSkipped = load.match.errorPage === 'dispatched';
  const own = isSkipped ? [] : filtersOf(load.owner);
  load.filters = (!isSkipped && load.app.shell?.filters(load, own)) || own;
}

/**
 * Runs the schemas, the router's before filters, and then each route's, parent first. A schema's
 * error is thrown only after the filters, so that a bad query cannot bypass a login check. `only`
 * limits the screens (levels of the page) whose filters run. `code` is the promise of the lazy
 * routes' code.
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
    // Build the lazy routes even if a filter has thrown, so that their `error` hooks get the error.
    if (code) yield* assignLazyScreens(load, code);
  }

  const screens = only ?? load.screens;
  try {
    for (const screen of inTurn(load, screens)) {
      load.filtering = { screen, refusal };
      screen.filters = checkFilters(screen.route && resultOf(screen.route, 'filters'));
      for (const filter of screen.filters) yield callFilter(load, filter, 'before', screen);
    }
  } catch (error) {
    // A child's filter that awaits `parent.ready` rejects if the parent's `fetch` fails. Attribute
    // that error to the parent.
    const hasFailed = (it: Screen) => it.phase === 'loading' && it.fetched?.state === 'failed';
    blame(load, screens.find(hasFailed) ?? load.culprit);
    throw error;
  } finally {
    load.filtering = undefined;
  }
  yield tell(load.owner, 'filtersPassed', load);
  if (refusal) throw refusal;
}

/** Runs the after filters: each route's, child first, and then the router's. */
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
    screen?.route ?? filter.shellRouter ?? load.owner.router,
    filter[when],
    when,
  );
  if (when === 'before' && load.steps && isThenable(result)) watchFilter(load, result);
  return result;
}

/**
 * Calls `app.held` when an async before filter settles. app/origin.ts briefly delays a navigation
 * that starts while such a filter is running. If the filter settles during that delay, the
 * navigation counts as the filter's redirect.
 */
function watchFilter(load: Load, result: PromiseLike<unknown>): void {
  const { app } = load;
  const onSettled = () => {
    app.held?.(load);
    load.isAwaitingFilter = false;
  };
  load.isAwaitingFilter = true;
  // jQuery calls `then` callbacks only after a timeout, which is too late. But it calls `always`
  // synchronously with the `done` and `success` callbacks, from which a filter may navigate.
  (result as { always?(callback: () => void): void }).always?.(() => app.held?.(load, true));
  Promise.resolve(result).then(onSettled, onSettled);
}
