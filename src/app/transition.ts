// Creates transitions (a transition is one navigation, from the call to its outcome), and has
// helpers for the current history entry and for dropping preloads.
import { isSamePathAndQuery } from '../history/address.js';
import { peek, type Entry } from '../history/entries.js';
import {
  catchUp,
  isHome,
  notePage,
  openPosition,
  setUnhandledMove,
  type Position,
} from '../history/position.js';
import type { Cause } from '../types/navigation.js';
import { parseUrl, type Url } from '../url/fragment.js';
import { NONE } from '../url/pattern.js';
import { ignore } from './calls.js';
import { cancel, beginDispatch, isLoading, takeWaiters } from './life.js';
import type { App, TransitionFields, Transition, Visit } from './model.js';

const NO_ENTRY: Entry = { index: 0, id: 0, state: {}, url: parseUrl('') };

export const createTransition = (
  app: App,
  kind: Transition['kind'],
  url: Url,
  cause: Cause,
  given?: TransitionFields,
): Transition => ({
  app,
  kind,
  url,
  cause,
  phase: 'asking',
  outcome: undefined,
  waiters: [],
  options: { trigger: true },
  perform: ignore,
  redirect: false,
  asked: [],
  trail: NONE,
  ...given,
});

/**
 * Returns a new transition that repeats `first`. It takes over the waiters of `first` (the
 * callbacks for its outcome) and the answers that the guards have given.
 */
export function repeat(first: Transition, changes?: TransitionFields): Transition {
  const { app, kind, url, cause, options, asked, trail, perform, args, isRespelt, isPatch } = first;
  const given = { options, asked, trail, perform, args, isRespelt, isPatch, ...changes };
  return createTransition(app, kind, url, cause, { waiters: [takeWaiters(first)], ...given });
}

/**
 * Starts a transition for a route that runs outside Backbone's `loadUrl`, as when the app calls a
 * handler or `onNavigate` itself. Returns `undefined` if a listener ends the transition at once.
 */
export function beginOutside(app: App, url: Url): Transition | undefined {
  const transition = createTransition(app, 'stay', url, 'replace');
  return beginDispatch(transition) ? transition : undefined;
}

/**
 * Returns our position in the browser's history. It is created on first use, because
 * `Backbone.history.start` must first have worked out the mode (hash or pushState) and the root.
 */
export const positionOf = (app: App): Position => (app.position ??= openPosition(app.backbone));

/**
 * Updates `position` with what other code has written to the history, as by `pushState`. If a page
 * is loading, it will be shown at the entry that was written. A refresh shows no new page, so it
 * does not count as loading.
 */
export function acceptWrites(app: App, position: Position): void {
  catchUp(position, isLoading(app) && !(app.pending as Visit).isRefresh);
}

/**
 * Returns the history entry that the app is at. If the browser has gone Back or Forward but the
 * guards have not allowed that, this is still the entry of the page on screen.
 */
export function currentEntry(app: App): Entry {
  const { position } = app;
  if (!position) return NO_ENTRY;
  return isHome(position) || isLoading(app) ? peek(position) : position.home;
}

export function dropPreloads({ preloads }: App): void {
  for (const preload of preloads.values()) cancel(preload);
}

/**
 * Cancels all preloads before a new page is shown, because that page may sign a user in or out and
 * so make their data stale. A change of only the query does not count as a new page.
 */
export function dropPreloadsOnNewPage(app: App, { path, pathAndQuery }: Url): void {
  const home = app.position?.home.url;
  const isNewQuery = home?.path === path && home.pathAndQuery !== pathAndQuery;
  if (app.preloads.size && !isNewQuery) dropPreloads(app);
}

/**
 * Cancels a transition whose route never ran, because the app or a Backbone add-on dropped the
 * call. As in Backbone, the new URL stays in the address bar.
 */
export function abandon(transition: Transition): void {
  const { app, kind, url, cause } = transition;
  const { backbone, position } = app;
  if (transition.outcome) return;
  if (position && kind === 'travel' && !isSamePathAndQuery(backbone, backbone.fragment, url)) {
    // A Back or Forward never reached Backbone, which still counts the old page as current. Mark
    // the move as unhandled instead of failed, as the app may well return the browser to the old
    // page.
    setUnhandledMove(position, cause);
  } else notePage(position, 'failed');
  cancel(transition);
}
