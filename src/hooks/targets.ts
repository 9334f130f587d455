// What the plugins that lead somewhere need of a router.
import { isLoading } from '../app/life.js';
import { tellAll, toLocation } from '../app/owner.js';
import { buildTarget } from '../app/targets.js';
import { currentEntry } from '../app/transition.js';
import { isLoad } from '../app/work.js';
import type { PluginPage } from '../types/hooks.js';
import type { RouteLocation } from '../types/navigation.js';
import type { AnyTarget, QueryInput } from '../types/values.js';
import { cut, parseFragment } from '../url/fragment.js';
import { stringifyQuery } from '../url/query.js';
import { ownerBehind } from './listeners.js';

/** An app may have a `location` of its own. */
export function locationOfRouter(router: object): RouteLocation {
  const owner = ownerBehind(router);
  return toLocation(owner, currentEntry(owner.app));
}

export interface Pending {
  readonly page: PluginPage;
  /** Whether a status route or an error's view has taken the place of its own. */
  readonly isErrorPage: boolean;
  /** Whether one of its hooks is running, or it is being put on screen. */
  readonly isAtWork: boolean;
  /** Whether a redirect to this target would end at its own URL, or at one that has redirected to it. */
  hasRefused(target: AnyTarget): boolean;
}

/** The visit that is under way, if any. */
export function describePending(router: object): Pending | undefined {
  const owner = ownerBehind(router);
  const { app } = owner;
  const { pending, running } = app;
  if (!isLoad(pending)) return undefined;
  const refused = isLoading(app) ? [...pending.trail, pending.url.pathAndQuery] : [];
  return {
    page: pending,
    isErrorPage: !!pending.match.errorPage,
    isAtWork: running === pending || !isLoading(app),
    hasRefused: (target) =>
      refused.includes(parseFragment(buildTarget(owner, target)).pathAndQuery),
  };
}

export const queryOf = (router: object, fragment: string): RouteLocation['query'] =>
  ownerBehind(router).table.describe(parseFragment(fragment), undefined).query;

/** Adds to the query of a fragment, and leaves the rest of it as it is written. */
export function extendQuery(router: object, fragment: string, query: QueryInput): string {
  const search = stringifyQuery(query);
  if (!search) return fragment;
  const lead = /^[#/]/.exec(fragment)?.[0] ?? '';
  const [pathAndQuery, anchor] = cut(fragment.slice(lead.length).trimEnd(), '#');
  const hasQuery = ownerBehind(router).table.queryOnly || pathAndQuery.includes('?');
  const joint = hasQuery ? (/(^|[?&])$/.test(pathAndQuery) ? '' : '&') : '?';
  return lead + pathAndQuery + joint + search + (anchor === undefined ? '' : `#${anchor}`);
}

export function tellOfRevisit(router: object): void {
  tellAll(ownerBehind(router).app, 'revisit');
}
