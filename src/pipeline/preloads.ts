// Preloads a page: loads its code and, for routes with `preload: true`, runs the before filters and
// `fetch` ahead of time. A later visit (a navigation) to the same URL takes over the results.
import { cancel, takeWaiters } from '../app/life.js';
import type { App, Owner, Preload, Screen, Steps, Visit } from '../app/model.js';
import { NEXT_TICK, run } from '../app/steps.js';
import { dropPreloads } from '../app/transition.js';
import { abort, abortWith, createWork, letGoOfScreens } from '../app/work.js';
import { levelsOf } from '../table/record.js';
import { matchAlone, type Match } from '../table/table.js';
import { parseUrl } from '../url/fragment.js';
import { mayWantPreload } from './preload-field.js';
import { fetchAll, isPreloadable } from './fetching.js';
import { runBeforeFilters, readRouterFilters } from './filters.js';
import { loadCode } from './lazy.js';
import { addRouteData, attachInfo } from './route-data.js';
import { assignScreens, reuseScreens } from './casting.js';

const LIFETIME = 30_000;
const MAX_PRELOADS = 10;

/**
 * Preloads a match, unless a fresh preload of its URL exists. Resolves when there is nothing more
 * to load, even after a failure.
 */
export async function startPreload(owner: Owner, match: Match): Promise<void> {
  await (findFresh(owner.app, match.url.pathAndQuery)?.loaded ?? runAhead(owner, match, loadAhead));
}

/**
 * Runs the before filters of a hidden page that a plugin has retained, and resolves to whether they
 * passed. As in a preload, a filter that redirects or throws causes no navigation and no error
 * page.
 */
export async function passesFilters(
  uriFragment: string,
  screens: readonly Screen[],
): Promise<boolean> {
  const url = parseUrl(uriFragment);
  const { owner, record, params } = screens.at(-1) as Screen;
  let hasPassed = false;
  cancel(owner.app.preloads.get(url.pathAndQuery));
  await runAhead(owner, { ...matchAlone(record, url), params }, function* (check) {
    yield NEXT_TICK;
    reuseScreens(check, screens);
    readRouterFilters(check);
    yield* runBeforeFilters(check);
    hasPassed = true;
    cancel(check);
  });
  return hasPassed;
}

/**
 * Creates a preload and runs `steps` for it. The returned promise resolves when the steps call
 * `onLoaded`, or when the preload is cancelled. A loaded preload lives on, for a visit to take
 * over.
 */
function runAhead(
  owner: Owner,
  match: Match,
  steps: (preload: Preload, onLoaded: () => void) => Steps,
): Promise<void> {
  const { app } = owner;
  const { preloads } = app;
  const { url } = match;
  let onLoaded!: () => void;
  const forget = () => {
    if (preloads.get(url.pathAndQuery) === preload) preloads.delete(url.pathAndQuery);
    onLoaded();
  };
  const preload: Preload = addRouteData<Preload>({
    ...createWork(owner, match, () => cancel(preload)),
    app,
    url,
    kind: 'preload',
    cause: 'preload',
    phase: 'loading',
    outcome: undefined,
    waiters: [forget],
    expires: Date.now() + LIFETIME,
    loaded: new Promise((resolve) => (onLoaded = resolve)),
  });
  preloads.set(url.pathAndQuery, preload);
  for (const old of [...preloads.values()].slice(0, -MAX_PRELOADS)) cancel(old);
  run(preload, steps(preload, onLoaded));
  return preload.loaded;
}

function* loadAhead(preload: Preload, onLoaded: () => void): Steps {
  const { record } = preload.match;
  yield loadCode(preload) ?? NEXT_TICK;
  if (levelsOf(record).some((level) => mayWantPreload(level.routeClass))) assignScreens(preload);
  const wanted = preload.screens.filter(isPreloadable);
  if (!wanted.length) return cancel(preload);

  readRouterFilters(preload);
  yield* runBeforeFilters(preload);
  yield fetchAll(preload, wanted);
  onLoaded();
}

/**
 * Gives a visit the route data and the screens (the routes already built) of the preload for its
 * URL. A preload that has not begun to fetch, or that matched another route, is cancelled instead.
 */
export function inheritPreload(visit: Visit): void {
  const { app, url, cause, routeData } = visit;
  if (cause === 'reload') dropPreloads(app);
  const preload = app.preloads.size && findFresh(app, url.pathAndQuery);
  if (!preload) return;
  const hasFetched = preload.screens.some(({ phase, fetched }) => phase === 'loading' && fetched);
  if (!hasFetched || preload.match.record !== visit.match.record) return cancel(preload);

  preload.takenOverBy = visit;
  takeWaiters(preload)({ status: 'completed' });
  visit.preloaded = letGoOfScreens(preload);
  // The preload's `fetch` writes its results to the route data that it was called with, so the
  // visit must go on using that same object.
  visit.routeData = attachInfo(Object.assign(preload.routeData, routeData), routeData.transition);
  abortWith(visit, { abort: () => abort(preload) });
}

export const listPreloads = ({ preloads }: App): string[] =>
  [...preloads].filter(([, preload]) => !isExpired(preload)).map(([pathAndQuery]) => pathAndQuery);

const isExpired = ({ expires }: Preload): boolean => Date.now() > expires;

function findFresh({ preloads }: App, pathAndQuery: string): Preload | undefined {
  const preload = preloads.get(pathAndQuery);
  if (preload && isExpired(preload)) cancel(preload);
  return preloads.get(pathAndQuery);
}
