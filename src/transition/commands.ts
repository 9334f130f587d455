import { createAttempt, type Attempt, type Settle } from '../history/attempt.js';
import type { Session } from '../history/session.js';
import { buildFragment, joinFragment } from '../table/targets.js';
import type {
  AnyTarget,
  Cause,
  Outcome,
  PatchOptions,
  QueryInput,
  VisitOptions,
} from '../types/navigation.js';
import { encode } from '../url/encoding.js';
import { parseFragment, type Url } from '../url/fragment.js';
import { parseQuery } from '../url/query.js';
import type { Navigator } from './navigator.js';

const NOT_STARTED = 'History is not started. Call Backbone.history.start() first.';

export function urlOf(navigator: Navigator, target: AnyTarget): Url {
  return parseFragment(navigator.url(target));
}

export function visit(
  navigator: Navigator,
  target: AnyTarget,
  options: VisitOptions = {},
): Promise<Outcome> {
  const fragment = navigator.url(target);
  const { trigger = true, state } = options;
  if (state) checkState(state);
  return withHistory(navigator, (_, settle) =>
    navigator.bridge.navigate([fragment, { ...options, trigger }], settle),
  );
}

export function go(navigator: Navigator, steps: number): Promise<Outcome> {
  if (!Number.isInteger(steps)) {
    throw new TypeError(`go() needs a whole number of steps, not ${String(steps)}.`);
  }
  return withHistory(navigator, (session, settle) => {
    // `history.go(0)` would reload the document.
    if (steps) session.go(steps, settle);
    else settle({ status: 'unchanged' });
  });
}

export function reload(navigator: Navigator): Promise<Outcome> {
  return withHistory(navigator, (session, settle) =>
    stay(navigator, 'reload', settle, (it) => session.load(it)),
  );
}

export function dispatch(navigator: Navigator, status: number | string): Promise<Outcome> {
  const { bridge } = navigator;
  const match = navigator.findStatus(status, bridge.entry.url);
  if (!match) {
    throw new Error(`There is no status route for ${String(status)}. Add one to statusRoutes.`);
  }
  return new Promise((settle) => {
    stay(navigator, 'replace', settle, (attempt) => {
      bridge.clients.cancelAll(navigator);
      navigator.open(attempt, { ...match, standIn: 'dispatched' });
    });
  });
}

/** Visits the current URL with some of its query, or of its params, changed. */
export function patchUrl(
  navigator: Navigator,
  part: 'query' | 'params',
  patch: QueryInput | string,
  { merge = true, ...options }: PatchOptions = {},
): Promise<Outcome> {
  // The patch is to the URL that the last call has written.
  navigator.held.release();
  const { table } = navigator;
  const { url } = navigator.bridge.entry;
  const match = navigator.match(url);
  const current = table.describe(url, match);
  const changes = typeof patch === 'string' ? parseQuery(patch.replace(/^\?/, '')) : patch;
  const values = { ...(merge && current[part]), ...changes };

  if (part === 'query') {
    return visit(navigator, joinFragment(table, url.path, values, encode(url.hash)), {
      scroll: false,
      ...options,
    });
  }
  if (!match) {
    throw new Error(`"${url.page}" matches no route of this router, so it has no params to set.`);
  }
  return visit(
    navigator,
    buildFragment(table, match.record, { ...current, params: values }),
    options,
  );
}

function checkState(state: unknown): void {
  if (typeof state !== 'object' || Array.isArray(state)) {
    throw new TypeError('State is merged by key, so it must be an object. Pass { value }.');
  }
}

export function setState(navigator: Navigator, patch: object): void {
  checkState(patch);
  navigator.held.release();
  const position = navigator.bridge.session?.position;
  if (!position) throw new Error(NOT_STARTED);
  position.setState(patch);
}

export function preload(navigator: Navigator, target: AnyTarget): Promise<void> {
  const url = urlOf(navigator, target);
  const match = navigator.match(url);
  if (!match || url.page === navigator.bridge.session?.position.entry.url.page) {
    return Promise.resolve();
  }
  return navigator.runner.preloads.start(navigator, match, navigator.locationOnScreen());
}

export function destroy(navigator: Navigator): void {
  if (!navigator.bridge.clients.all.includes(navigator)) return;
  navigator.held.release();
  navigator.runner.preloads.clear();
  navigator.cancel();
  navigator.bridge.leave(navigator);
  Array.from(navigator.vacate());
  navigator.setup.destroy();
  navigator.router.off().stopListening();
}

/** Runs a page again, or another in its place, and leaves the URL alone. */
function stay(
  { bridge }: Navigator,
  cause: Cause,
  settle: Settle,
  perform: Attempt['perform'],
): void {
  bridge.request({
    ...createAttempt('stay', bridge.entry.url, cause, { trigger: true }, perform),
    settle,
  });
}

function withHistory(
  navigator: Navigator,
  work: (session: Session, settle: Settle) => void,
): Promise<Outcome> {
  return new Promise((settle) => {
    const { session, clients } = navigator.bridge;
    const isDestroyed = !clients.all.includes(navigator);
    try {
      if (isDestroyed || !session) {
        throw new Error(isDestroyed ? 'This router is destroyed. Make a new one.' : NOT_STARTED);
      }
      navigator.held.release();
      work(session, settle);
    } catch (error) {
      // A plain Backbone router's handler, or a listener on `Backbone.history`, may throw too.
      settle({ status: 'failed', error });
      navigator.report(error);
    }
  });
}
