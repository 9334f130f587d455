// Calls the `fetch` hook of each screen (one level of a page) for a load (a navigation, a refresh
// or a preload). Also implements `route.ready`, with which a child waits for its parent's `fetch`.
import { renewRouteData } from '../app/attached.js';
import { ignore, isThenable } from '../app/calls.js';
import { cancel } from '../app/life.js';
import type { Fetch, Load, Screen, Visit } from '../app/model.js';
import { loadOf, within } from '../app/origin.js';
import { tell } from '../app/owner.js';
import { markFresh, needsFetch, needsRefresh } from '../app/screen.js';
import { callHook } from '../app/steps.js';
import { abortWith, blame, inTurn, release } from '../app/work.js';
import { defineOverridableGetter } from '../history/wrap.js';
import type { Bag } from '../types/values.js';
import { wantsPreload } from './preload-field.js';

/**
 * Starts the `fetch` of all these screens in parallel, and returns a promise if any is async. If
 * `findFetch` returns an earlier fetch for a screen, that fetch is awaited and no new one starts.
 */
export function fetchAll(
  load: Load,
  screens: readonly Screen[],
  findFetch = startedFetch,
): unknown {
  const waits: Promise<unknown>[] = [];
  for (const screen of inTurn(load, screens)) {
    if (!load.steps) break;
    const joined = findFetch(load, screen);
    if (joined) load.app.reporter?.watchJoined(load, screen, joined);
    const { wait } =
      joined ?? startFetch(load, screen, !!load.filtering || screen !== screens.at(-1));
    if (!wait) continue;
    // Attribute the error to the first screen whose `fetch` rejects.
    wait.catch(() => blame(load, load.culprit ?? screen));
    waits.push(wait);
  }
  return waits.length > 1 ? Promise.all(waits) : waits[0];
}

/**
 * Returns the fetch that this load has already started for a screen. For a screen that is still
 * loading, a fetch that a preload started counts too.
 */
const startedFetch = (load: Load, { fetched, phase }: Screen): Fetch | undefined =>
  fetched?.load === load || phase === 'loading' ? fetched : undefined;

/** Returns the fetch that this load has started for a screen, if it has not settled yet. */
export const openFetch = (load: Load, { fetched }: Screen): Fetch | undefined =>
  fetched?.load === load && fetched.state === 'open' ? fetched : undefined;

export const isPreloadable = ({ phase, route }: Screen): boolean =>
  phase === 'loading' && wantsPreload(route);

function startFetch(load: Load, screen: Screen, mayChildWait: boolean): Fetch {
  const { route, phase, ready, resolveReady } = screen;
  const result = callHook(load, route, route?.fetch, 'fetch');
  // A jqXHR calls each `then` callback only after a timeout, so convert it to a promise just once.
  const wait = isThenable(result) ? Promise.resolve(result) : undefined;
  const fetched: Fetch = (screen.fetched = { load, wait, state: 'open' });
  const succeed = (value: unknown) => {
    fetched.state = 'done';
    release(load, result);
    if (!ready || phase === 'loading' || load.outcome) return;
    // A parent has fetched again. Update its route data before `ready` resolves, because a child
    // that awaits `ready` reads `parent.routeData` next.
    renewRouteData(screen, load.routeData);
    screen.ready = Promise.resolve(value);
  };
  if (wait) wait.then(succeed, () => (fetched.state = 'failed'));
  else succeed(result);

  if (phase === 'loading') resolveReady?.(wait ?? result);
  else if (ready && wait && mayChildWait) {
    // While a parent fetches again, `ready` waits for the new data. If the fetch fails or is
    // aborted, `ready` falls back on its previous value.
    screen.ready = new Promise((resolve) => {
      const fallBack = () => resolve(ready);
      wait.then(resolve, fallBack);
      abortWith(load, { abort: fallBack });
    });
  }
  return fetched;
}

/**
 * Marks a refreshed screen as fresh, updates its route data, triggers `refresh` on its route, and
 * notifies the plugins.
 */
export function finishRefresh(screen: Screen, load: Load): void {
  const { owner, routeData } = load;
  if (!needsRefresh(screen)) return;
  tell(owner, 'beforeShow', load);
  if (load.outcome) return;
  markFresh(screen);
  renewRouteData(screen, routeData);
  screen.route?.trigger('refresh', routeData);
  if (!load.outcome) tell(owner, 'refresh', screen, load);
}

/** Adds `ready` to a new route with children, unless the app has a member of that name. */
export function addReady(screen: Screen, route: Bag): void {
  screen.ready = new Promise((resolve) => (screen.resolveReady = resolve));
  // Avoids an unhandled rejection. A failed `fetch` is reported whether or not a child awaits it.
  screen.ready.catch(ignore);
  if (route.ready == null) defineOverridableGetter(route, 'ready', () => readReady(screen));
}

/**
 * The getter of `route.ready`. A parent's `fetch` normally starts after all before filters, so a
 * child's filter that awaits `ready` would hang, or get old data. So when a child's filter reads
 * `ready`, the fetches of the parent and its ancestors start at once.
 */
function readReady(parent: Screen): unknown {
  const load = loadOf(parent);
  const turn = load?.filtering;
  if (!turn) return parent.ready;
  const levels = load.screens.slice(0, load.screens.indexOf(parent) + 1);
  const isDue = (load as Visit).isRefresh ? needsRefresh : needsFetch;
  const due = levels.filter((it) => isDue(it) && !startedFetch(load, it));
  // A level may fetch only once its own filters have passed.
  if (!due.includes(parent) || levels.includes(turn.screen)) return parent.ready;
  // Nor may it fetch with params or a query that a schema has rejected.
  if (turn.refusal) return Promise.reject(turn.refusal);

  if (load.kind === 'preload' && !due.every(isPreloadable)) cancel(load);
  try {
    const wait = within(load, () => fetchAll(load, due));
    // The rejection is handled elsewhere: the filter gets it through `ready`, and the pipeline gets
    // it when it later waits for the same fetch.
    Promise.resolve(wait).catch(ignore);
    blame(load, turn.screen);
  } catch (error) {
    load.onError(error);
  }
  return parent.ready;
}
