// The work behind the methods of a Router and a Route that lead somewhere.
import type { App, Owner, Screen, Settle, Transition } from '../app/model.js';
import { traceOrigin, within } from '../app/origin.js';
import { matchStatus, matchUrl, report } from '../app/owner.js';
import {
  abort,
  cancel,
  createTransition,
  currentEntry,
  depart,
  isLoading,
} from '../app/transition.js';
import { isStarted } from '../history/address.js';
import { isHome, noteBroken } from '../history/position.js';
import { open } from '../pipeline/open.js';
import { startPreload } from '../pipeline/preloads.js';
import { buildFragment, fragmentFor, joinFragment } from '../table/targets.js';
import type { Cause, Outcome, PatchOptions, VisitOptions } from '../types/navigation.js';
import type { AnyTarget, QueryInput } from '../types/values.js';
import { encode } from '../url/encoding.js';
import { isTooLong, parseFragment, type Url } from '../url/fragment.js';
import { parseQuery } from '../url/query.js';
import { reloadUrl } from './dispatch.js';
import { refresh as refreshScreens } from './refresh.js';
import { navigate, submit } from './request.js';
import { giveUp, placeAfter, travel } from './traversal.js';
import { setState as mergeState } from './write.js';

const NOT_STARTED = 'History is not started. Call Backbone.history.start() first.';

export const urlOf = ({ table }: Owner, target: AnyTarget): Url =>
  parseFragment(fragmentFor(table, target));

export function visit(
  owner: Owner,
  target: AnyTarget,
  options: VisitOptions = {},
  isPatch = false,
): Promise<Outcome> {
  const { trigger = true, state } = options;
  const isRefused = trigger && typeof target === 'string' && isTooLong(target);
  const fragment = isRefused ? target : fragmentFor(owner.table, target);
  if (state) checkState(state);
  return withHistory(owner, (settle) =>
    navigate(owner, [fragment, { ...options, trigger }], { settle, isPatch }),
  );
}

export function go(owner: Owner, steps: number): Promise<Outcome> {
  if (!Number.isInteger(steps)) {
    throw new TypeError(`go() needs a whole number of steps, not ${String(steps)}.`);
  }
  return withHistory(owner, (settle) => {
    // `history.go(0)` would reload the document.
    if (steps) travel(owner.app, (position) => placeAfter(owner.app, position, steps), settle);
    else settle({ status: 'unchanged' });
  });
}

export function reload(owner: Owner): Promise<Outcome> {
  return withHistory(owner, (settle) => stay(owner, 'reload', settle, reloadUrl));
}

export function refresh(owner: Owner, only?: Screen): Promise<Outcome> {
  return withHistory(owner, (settle) => refreshScreens(owner.app, only, settle));
}

export function dispatch(owner: Owner, status: number | string): Promise<Outcome> {
  const match = matchStatus(owner, status, currentEntry(owner.app).url);
  if (!match) {
    throw new Error(`There is no status route for ${String(status)}. Add one to statusRoutes.`);
  }
  return new Promise((settle) =>
    stay(owner, 'replace', settle, (it) => depart(it) && open(it, owner, match)),
  );
}

/** Visits the current URL with some of its query, or of its params, changed. */
export function patchUrl(
  owner: Owner,
  part: 'query' | 'params',
  patch: QueryInput | string,
  { merge = true, ...options }: PatchOptions = {},
): Promise<Outcome> {
  const { app, table } = owner;
  // Each patch builds on the last, also if that is still being held, or asked about.
  app.held?.();
  const { url } = app.requested?.isPatch ? app.requested : currentEntry(app);
  const match = matchUrl(owner, url);
  const current = table.describe(url, match);
  const changes = typeof patch === 'string' ? parseQuery(patch.replace(/^\?/, '')) : patch;
  const values = { ...(merge && current[part]), ...changes };

  if (part === 'query') {
    const fragment = joinFragment(table, url.path, values, encode(url.hash));
    return visit(owner, fragment, { ...optionsForQuery(app), ...options }, true);
  }
  if (!match) {
    throw new Error(`"${url.page}" matches no route of this router, so it has no params to set.`);
  }
  const fragment = buildFragment(table, match.record, { ...current, params: values });
  return visit(owner, fragment, options, true);
}

/** A change of query leaves the scroll position alone, unless it is part of the arrival at a page. */
function optionsForQuery(app: App): VisitOptions {
  const { pending, position } = app;
  const isArriving = pending?.kind !== 'stay' && (isLoading(app) || position?.page === 'partial');
  const goesOn = pending && isArriving && pending.cause !== 'pop';
  return goesOn ? { scroll: pending.scroll, focus: pending.focus } : { scroll: false };
}

function checkState(state: unknown): void {
  if (typeof state !== 'object' || Array.isArray(state)) {
    throw new TypeError('State is merged by key, so it must be an object. Pass { value }.');
  }
}

export function setState({ app }: Owner, patch: object): void {
  checkState(patch);
  app.held?.();
  if (!app.position) throw new Error(NOT_STARTED);
  mergeState(app, app.position, patch);
}

export function preload(owner: Owner, target: AnyTarget): Promise<void> {
  const { app } = owner;
  const match = matchUrl(owner, urlOf(owner, target));
  const isThere = app.position && match?.url.page === currentEntry(app).url.page;
  return match && !isThere ? startPreload(owner, match) : Promise.resolve();
}

/** Runs a route's `navigate`, unless it comes from a navigation that has been overtaken. */
export function navigateFrom(screen: Screen, work: () => void): void {
  const { phase, isCancelled, owner } = screen;
  const origin = phase !== 'shown' && transitionOf(screen);
  if (origin) within(origin, work);
  else if (!isCancelled || (phase === 'showing' && !owner.app.pending)) work();
}

/** A route has no screen yet while its `initialize` runs. */
export function bail({ app }: Owner, screen: Screen | undefined): void {
  const transition = screen ? transitionOf(screen) : app.running;
  if (!transition || screen?.isCancelled) return;
  abort(transition);
  // Until then, a `navigate` that follows the `bail` is still a redirect.
  queueMicrotask(() => {
    const { position } = app;
    if (transition !== app.pending) return cancel(transition);
    if (position?.page === 'partial' && isHome(position)) noteBroken(position);
    giveUp(transition, cancel);
  });
}

function transitionOf(screen: Screen): Transition | undefined {
  const { pending, preloads } = screen.owner.app;
  return [pending, ...preloads.values()].find((it) => it?.screens.includes(screen));
}

/** Runs a page again, or another in its place, and leaves the URL alone. */
function stay({ app }: Owner, cause: Cause, settle: Settle, perform: Transition['perform']): void {
  const request = createTransition(app, 'stay', currentEntry(app).url, cause, perform);
  request.settle = settle;
  if (traceOrigin(request, submit)) submit(request);
}

function withHistory(owner: Owner, work: (settle: Settle) => void): Promise<Outcome> {
  const { app } = owner;
  return new Promise((settle) => {
    try {
      if (!app.owners.includes(owner)) throw new Error('This router is destroyed. Make a new one.');
      if (!app.position || !isStarted()) throw new Error(NOT_STARTED);
      app.held?.();
      work(settle);
    } catch (error) {
      // A plain Backbone router's handler, or a listener on `Backbone.history`, may throw too.
      settle({ status: 'failed', error });
      report(owner, error);
    }
  });
}
