import type { Match } from '../table/table.js';
import { MAX_LENGTH, type Url } from '../url/fragment.js';
import type { BackboneHistory } from './address.js';
import type { Client } from './attempt.js';

/**
 * An item of `Backbone.history.handlers`. One of ours stands for a whole tier of a router's table:
 * the routes that it added with no other router adding any in between.
 */
export interface Handler {
  route: { test(fragment: string): boolean };
  callback(fragment: string): void;
  client?: Client;
  tier?: number;
}

/** Who answers for a URL. A plain Backbone router's claim has no match. */
export interface Claim {
  readonly handler: Handler;
  readonly match?: Match;
}

export const handlersOf = (backbone: BackboneHistory): Handler[] => backbone.handlers as Handler[];

/** Finds the handler that Backbone would pick; failing that, one of ours that matches loosely. */
export function findClaim(
  backbone: BackboneHistory,
  url: Url,
  fragment = url.page,
): Claim | undefined {
  if (url.raw.length > MAX_LENGTH) return undefined;
  for (const loose of [false, true]) {
    for (const handler of handlersOf(backbone)) {
      if (handler.client) {
        const match = handler.client.find(url, loose);
        if (match && match.record.tier === handler.tier) return { handler, match };
      } else if (!loose && handler.route.test(fragment)) {
        return { handler };
      }
    }
  }
  return undefined;
}

/** Whether moving between two URLs needs no route to run, because at most the anchor differs. */
export function isSamePage(backbone: BackboneHistory, a: Url, b: Url): boolean {
  const readsAnchor = (url: Url) => findClaim(backbone, url)?.match?.record.pattern?.anchored;
  return a.page === b.page && (a.hash === b.hash || !(readsAnchor(a) || readsAnchor(b)));
}
