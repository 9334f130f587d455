// What the plugins that lead somewhere need of a router.
import { tellAll, toLocation } from '../app/owner.js';
import { currentEntry } from '../app/transition.js';
import type { RouteLocation } from '../types/navigation.js';
import type { QueryInput } from '../types/values.js';
import { cut, parseFragment } from '../url/fragment.js';
import { stringifyQuery } from '../url/query.js';
import { ownerBehind } from './listeners.js';

/** An app may have a `location` of its own. */
export function locationOfRouter(router: object): RouteLocation {
  const owner = ownerBehind(router);
  return toLocation(owner, currentEntry(owner.app));
}

export const queryOf = (router: object, fragment: string): RouteLocation['query'] =>
  ownerBehind(router).table.describe(parseFragment(fragment), undefined).query;

/** Adds to the query of a fragment, and leaves the rest of it as it is written. */
export function extendQuery(router: object, fragment: string, query: QueryInput): string {
  const search = stringifyQuery(query);
  if (!search) return fragment;
  const lead = /^[#/]/.exec(fragment)?.[0] ?? '';
  const [page, anchor] = cut(fragment.slice(lead.length).trimEnd(), '#');
  const hasQuery = ownerBehind(router).table.queryOnly || page.includes('?');
  const joint = hasQuery ? (/(^|[?&])$/.test(page) ? '' : '&') : '?';
  return lead + page + joint + search + (anchor === undefined ? '' : `#${anchor}`);
}

export function tellOfRevisit(router: object): void {
  tellAll(ownerBehind(router).app, 'revisit');
}
