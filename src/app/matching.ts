// Finds which item of `Backbone.history.handlers` matches a URL. Our routes are looked up in an
// index (each router's `table`). Those of a plain `Backbone.Router` are tested by their RegExps.
import { isSamePathAndQuery } from '../history/address.js';
import type { RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import { parseFragment, tidyUrl, type Url } from '../url/fragment.js';
import type { App, Owner } from './model.js';

/** An item of `Backbone.history.handlers`. If the route is ours, its RegExp has a `record`. */
export interface Handler {
  route: RegExp & { record?: RouteRecord; owner?: Owner };
  callback: (fragment: string) => unknown;
}

export const handlersOf = ({ backbone }: App): Handler[] => backbone.handlers as Handler[];

/**
 * Returns the matches of all our routers for a URL. `loose` is for the second try, which tolerates
 * other spellings, such as a trailing slash. Routers with `strict` take no part in that try.
 */
export function matchesFor({ owners }: App, url: Url, loose: boolean): Match[] {
  const matches: Match[] = [];
  const collect = (it: Url | undefined) => {
    for (const { table, strict } of owners) {
      if (it && !(loose && strict)) table.collect(it, loose, matches);
    }
  };
  collect(url);
  if (loose && !matches.length) collect(tidyUrl(url));
  return matches;
}

/**
 * Finds the route that Backbone would pick or, failing that, a route of ours that matches loosely.
 * Returns the `match` of a route of ours, the `regExp` of a plain router's, or else `undefined`.
 */
export function findHandler(
  app: App,
  url: Url,
  fragment = url.pathAndQuery,
): { match?: Match; regExp?: RegExp } | undefined {
  for (const loose of [false, true]) {
    const matches = matchesFor(app, url, loose);
    for (const { route } of handlersOf(app)) {
      const match = matches.find(({ record }) => record === route.record);
      if (match) return { match };
      if (!route.record && !loose && route.test(fragment)) return { regExp: route };
    }
  }
  return undefined;
}

/**
 * Returns our matches for a fragment. Backbone tests its handlers one by one, so the matches are
 * cached in `app.lookup`, and the index is searched only once for each fragment.
 */
export function lookUp(app: App, fragment: string): NonNullable<App['lookup']> {
  if (app.lookup?.fragment === fragment) return app.lookup;
  const asking = app.pending?.phase === 'dispatching' ? app.pending : undefined;
  // Backbone may have decoded the fragment and dropped its anchor, so prefer the URL of the
  // navigation under way, which is as the app wrote it.
  const isAsked = asking && isSamePathAndQuery(app.backbone, fragment, asking.url);
  const url = isAsked ? asking.url : parseFragment(fragment);
  const matches = matchesFor(app, url, false);
  if (asking && matches.length > 1) {
    // Several routes match, so keep only the one that Backbone would reach first. The search starts
    // at 1 to skip a reference added by `promoteWinner`. A handler that really is at 0 gets -1, and
    // so still sorts first.
    const place = ({ record }: Match) => handlersOf(app).indexOf(record.item as Handler, 1);
    matches.sort((a, b) => place(a) - place(b)).length = 1;
  } else if (asking && !matches.length && matchesFor(app, url, true).length) {
    // Only a loose match exists. Use it, unless a plain router's route matches exactly.
    const loose = findHandler(app, url, fragment)?.match;
    if (loose) matches.push(loose);
  }
  return (app.lookup = { fragment, url, matches });
}

/** Clears the cached matches. Call it when a route is added or removed. */
export function forgetMatches(owner: Owner): void {
  owner.app.lookup = owner.lastMatch = undefined;
}

/**
 * Puts a second reference to the handler that the index has found at the head of Backbone's
 * handlers, so that `loadUrl` stops at its first test. Letting Backbone scan them all is simpler,
 * but at about 15 ns a handler, a navigation would slow down as the table grows. The full scan
 * remains if a plain router has handlers, as one of those may come before ours.
 */
export function promoteWinner(app: App, fragment: string): void {
  const handlers = handlersOf(app);
  app.lookup = undefined;
  if (app.hasPlainHandlers || !handlers[0]?.route.record) return;
  const item = lookUp(app, fragment).matches[0]?.record.item as Handler | undefined;
  if (item && handlers.includes(item)) handlers.unshift((app.promoted = item));
}

/** Removes the extra reference that `promoteWinner` has added, if any. */
export function demoteWinner(app: App): void {
  const at = app.promoted ? handlersOf(app).indexOf(app.promoted as Handler) : -1;
  if (at > 0) handlersOf(app).splice(at, 1);
  else if (!at) handlersOf(app).shift();
  app.promoted = undefined;
}

/**
 * Whether no route needs to run between two URLs: they are equal, or differ only in the anchor, as
 * `posts#a` and `posts#b` do. The anchor does count if either URL's route captures it, as
 * `posts#:section` does.
 */
export function isSameDestination(app: App, a: Url, b: Url): boolean {
  const readsAnchor = (url: Url) => findHandler(app, url)?.match?.record.pattern?.anchored;
  return (
    a.pathAndQuery === b.pathAndQuery && (a.hash === b.hash || !(readsAnchor(a) || readsAnchor(b)))
  );
}
