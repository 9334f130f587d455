// Which of Backbone's handlers answers for a URL, ours or a plain router's.
import { spells } from '../history/address.js';
import type { RouteRecord } from '../table/record.js';
import type { Match } from '../table/table.js';
import { parseFragment, tidyUrl, type Url } from '../url/fragment.js';
import type { App, Owner } from './model.js';

/** An item of `Backbone.history.handlers`. The RegExp of one of ours leads to its record. */
export interface Handler {
  route: RegExp & { record?: RouteRecord; owner?: Owner };
  callback: (fragment: string) => unknown;
}

export const handlersOf = ({ backbone }: App): Handler[] => backbone.handlers as Handler[];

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

/** What Backbone would pick; failing that, a route of ours that matches loosely. A plain router's has no match. */
export function findAnswer(
  app: App,
  url: Url,
  fragment = url.pathAndQuery,
): { match?: Match } | undefined {
  for (const loose of [false, true]) {
    const matches = matchesFor(app, url, loose);
    for (const { route } of handlersOf(app)) {
      const match = matches.find(({ record }) => record === route.record);
      if (match) return { match };
      if (!route.record && !loose && route.test(fragment)) return {};
    }
  }
  return undefined;
}

/** Backbone asks every handler about a fragment. The index is asked once, and answers for them all. */
export function lookUp(app: App, fragment: string): NonNullable<App['lookup']> {
  if (app.lookup?.fragment === fragment) return app.lookup;
  const asking = app.pending?.phase === 'dispatching' ? app.pending : undefined;
  // Backbone may have decoded the fragment and dropped its anchor. The transition has it as written.
  const isAsked = asking && spells(app.backbone, fragment, asking.url);
  const url = isAsked ? asking.url : parseFragment(fragment);
  const matches = matchesFor(app, url, false);
  if (asking && matches.length > 1) {
    const place = ({ record }: Match) => handlersOf(app).indexOf(record.item as Handler, 1);
    matches.sort((a, b) => place(a) - place(b)).length = 1;
  } else if (asking && !matches.length && matchesFor(app, url, true).length) {
    const loose = findAnswer(app, url, fragment)?.match;
    if (loose) matches.push(loose);
  }
  return (app.lookup = { fragment, url, matches });
}

/** A route was added or removed, so what was matched before may no longer hold. */
export function forgetMatches(owner: Owner): void {
  owner.app.lookup = owner.lastMatch = undefined;
}

/**
 * Gives the index's winner a second place at the head of Backbone's handlers, for the length of one
 * scan. That is only sound while no plain router has a handler, which might come before it.
 */
export function promoteWinner(app: App, fragment: string): void {
  const handlers = handlersOf(app);
  app.lookup = undefined;
  if (app.hasPlainHandlers || !handlers[0]?.route.record) return;
  const item = lookUp(app, fragment).matches[0]?.record.item as Handler | undefined;
  if (item && handlers.includes(item)) handlers.unshift((app.promoted = item));
}

export function demoteWinner(app: App): void {
  const at = app.promoted ? handlersOf(app).indexOf(app.promoted as Handler) : -1;
  if (at > 0) handlersOf(app).splice(at, 1);
  else if (!at) handlersOf(app).shift();
  app.promoted = undefined;
}

/** Whether moving between two URLs needs no route to run, because at most the anchor differs. */
export function isSameDestination(app: App, a: Url, b: Url): boolean {
  const readsAnchor = (url: Url) => findAnswer(app, url)?.match?.record.pattern?.anchored;
  return (
    a.pathAndQuery === b.pathAndQuery && (a.hash === b.hash || !(readsAnchor(a) || readsAnchor(b)))
  );
}
