// Runs the `fetch` of each level, for the first time or for a refresh, and settles a parent's `ready`.
import { renewRouteData } from '../app/attached.js';
import { ignore, isThenable } from '../app/calls.js';
import { cancel } from '../app/life.js';
import type { Fetch, Load, Screen, Visit } from '../app/model.js';
import { loadOf, within } from '../app/origin.js';
import { tell } from '../app/owner.js';
import { markFresh, needsFetch, needsRefresh } from '../app/screen.js';
import { callHook } from '../app/steps.js';
import { abortWith, blame, inTurn, release } from '../app/work.js';
import { lendMember } from '../history/wrap.js';
import type { Bag } from '../types/values.js';
import { wantsPreload } from './preload-field.js';

/** Starts the fetches of all these screens at once. Where `findFetch` gives one, that is joined. */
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
    wait.catch(() => blame(load, load.culprit ?? screen));
    waits.push(wait);
  }
  return waits.length > 1 ? Promise.all(waits) : waits[0];
}

/** The fetch that a load has started for a screen, or that a preload has for a new one. */
const startedFetch = (load: Load, { fetched, phase }: Screen): Fetch | undefined =>
  fetched?.load === load || phase === 'loading' ? fetched : undefined;

/** The fetch that a load has under way for a screen. */
export const openFetch = (load: Load, { fetched }: Screen): Fetch | undefined =>
  fetched?.load === load && fetched.state === 'open' ? fetched : undefined;

export const isPreloadable = ({ phase, route }: Screen): boolean =>
  phase === 'loading' && wantsPreload(route);

function startFetch(load: Load, screen: Screen, mayChildWait: boolean): Fetch {
  const { route, phase, ready, resolveReady } = screen;
  const result = callHook(load, route, route?.fetch, 'fetch');
  // A jqXHR answers each `then` only after a timeout, so it is asked once.
  const wait = isThenable(result) ? Promise.resolve(result) : undefined;
  const fetched: Fetch = (screen.fetched = { load, wait, state: 'open' });
  const succeed = (value: unknown) => {
    fetched.state = 'done';
    release(load, result);
    if (!ready || phase === 'loading' || load.outcome) return;
    // A child that waits for `ready` reads its parent's route data next.
    renewRouteData(screen, load.routeData);
    screen.ready = Promise.resolve(value);
  };
  if (wait) wait.then(succeed, () => (fetched.state = 'failed'));
  else succeed(result);

  if (phase === 'loading') resolveReady?.(wait ?? result);
  else if (ready && wait && mayChildWait) {
    // The child waits for the new data. If none comes, the last good `ready` stands.
    screen.ready = new Promise((resolve) => {
      const fallBack = () => resolve(ready);
      wait.then(resolve, fallBack);
      abortWith(load, { abort: fallBack });
    });
  }
  return fetched;
}

/** Tells a screen's route and view that its data is fresh again. */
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

/** Gives a new parent its `ready`, unless the app has a member of that name. */
export function addReady(screen: Screen, route: Bag): void {
  screen.ready = new Promise((resolve) => (screen.resolveReady = resolve));
  // The pipeline reports a failed fetch, whether or not a child is waiting for it.
  screen.ready.catch(ignore);
  if (route.ready == null) lendMember(route, 'ready', () => readReady(screen));
}

/** A child's before filter would wait for ever, or get old data, as the parent's fetch comes after it. So that starts now. */
function readReady(parent: Screen): unknown {
  const load = loadOf(parent);
  const turn = load?.filtering;
  if (!turn) return parent.ready;
  const levels = load.screens.slice(0, load.screens.indexOf(parent) + 1);
  const isDue = (load as Visit).isRefresh ? needsRefresh : needsFetch;
  const due = levels.filter((it) => isDue(it) && !startedFetch(load, it));
  // A level may fetch only once its own filters have passed.
  if (!due.includes(parent) || levels.includes(turn.screen)) return parent.ready;
  // Nor with values that a schema has refused.
  if (turn.refusal) return Promise.reject(turn.refusal);

  if (load.kind === 'preload' && !due.every(isPreloadable)) cancel(load);
  try {
    const wait = within(load, () => fetchAll(load, due));
    // The filter hears of a failure through `ready`, and the pipeline when it joins the fetch.
    Promise.resolve(wait).catch(ignore);
    blame(load, turn.screen);
  } catch (error) {
    load.onError(error);
  }
  return parent.ready;
}
