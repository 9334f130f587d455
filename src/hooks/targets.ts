// Helpers for plugins that navigate or build URLs. A target is what `visit()` accepts: a fragment,
// or an object that describes a URL.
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

export { queryOfFields } from '../url/query.js';

/** Returns what `router.location` would. The app may have overwritten that property. */
export function locationOfRouter(router: object): RouteLocation {
  const owner = ownerBehind(router);
  return toLocation(owner, currentEntry(owner.app));
}

export interface Pending {
  readonly page: PluginPage;
  /**
   * Whether an error page (from `statusRoutes`, or a view from an `error` hook) replaces the URL's
   * own route.
   */
  readonly isErrorPage: boolean;
  /** Whether one of the navigation's hooks is running, or it has begun to replace the old page. */
  readonly isAtWork: boolean;
  /**
   * Whether a redirect to `target` would loop: it is the URL that is loading, or an earlier URL in
   * the same chain of redirects.
   */
  wouldLoop(target: AnyTarget): boolean;
}

/** Describes the navigation under way, if it has matched a route. */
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
    wouldLoop: (target) => refused.includes(parseFragment(buildTarget(owner, target)).pathAndQuery),
  };
}

export const queryOf = (router: object, fragment: string): RouteLocation['query'] =>
  ownerBehind(router).table.describe(parseFragment(fragment), undefined).query;

/** Appends `query` to a fragment's query, without re-encoding the rest of the fragment. */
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
