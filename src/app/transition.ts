// Makes transitions, and tells where the app stands between them.
import { spells } from '../history/address.js';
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
import { cancel, depart, isLoading, takeWaiters } from './life.js';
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

/** A new transition for the same request, which takes over its waiters and its guards' answers. */
export function repeat(first: Transition, changes?: TransitionFields): Transition {
  const { app, kind, url, cause, options, asked, trail, perform, args, isRespelt, isPatch } = first;
  const given = { options, asked, trail, perform, args, isRespelt, isPatch, ...changes };
  return createTransition(app, kind, url, cause, { waiters: [takeWaiters(first)], ...given });
}

/** For a route that is run outside `loadUrl`. Gives the pending transition, unless a listener has ended it. */
export function beginOutside(app: App, url: Url): Transition | undefined {
  const transition = createTransition(app, 'stay', url, 'replace');
  return depart(transition) ? transition : undefined;
}

/** Opened on first use, because it has to wait until `start` has worked out the mode and the root. */
export const positionOf = (app: App): Position => (app.position ??= openPosition(app.backbone));

/** Takes in what other code has written to the history. A page that is loading will go there, but a refresh will not. */
export function acceptWrites(app: App, position: Position): void {
  catchUp(position, isLoading(app) && !(app.pending as Visit).isRefresh);
}

/** The entry that the app is at. A move that the guards have not allowed does not count. */
export function currentEntry(app: App): Entry {
  const { position } = app;
  if (!position) return NO_ENTRY;
  return isHome(position) || isLoading(app) ? peek(position) : position.home;
}

export function dropPreloads({ preloads }: App): void {
  for (const preload of preloads.values()) cancel(preload);
}

/** A page is about to be shown. It may be where the user changes, so what was loaded before is stale. */
export function dropPreloadsOnNewPage(app: App, { path, pathAndQuery }: Url): void {
  const home = app.position?.home.url;
  const isNewQuery = home?.path === path && home.pathAndQuery !== pathAndQuery;
  if (app.preloads.size && !isNewQuery) dropPreloads(app);
}

/** Ends a transition that the app or an add-on has kept from its route. As in Backbone, the URL stays. */
export function abandon(transition: Transition): void {
  const { app, kind, url, cause } = transition;
  const { backbone, position } = app;
  if (transition.outcome) return;
  if (position && kind === 'travel' && !spells(backbone, backbone.fragment, url)) {
    // Backbone still counts the old page as current, and the app may well lead the browser back there.
    setUnhandledMove(position, cause);
  } else notePage(position, 'failed');
  cancel(transition);
}
