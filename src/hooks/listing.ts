// Lists the routes of all routers, including each plain `Backbone.Router`, in the order in which
// Backbone tries them.
import { levelsOf } from '../table/record.js';
import type { PluginRoute } from '../types/hooks.js';
import type { Filter } from '../types/navigation.js';
import type { Bag } from '../types/values.js';
import { captureRegExp } from '../url/capture.js';
import { isTooLong, type Url } from '../url/fragment.js';
import { findHandler, handlersOf, matchesFor, type Handler } from '../app/matching.js';
import type { App } from '../app/model.js';

export const listRoutes = (app: App): PluginRoute[] => handlersOf(app).map(describeHandler);

/**
 * Returns the routes that match a URL exactly. If none does, tries again ignoring letter case, a
 * stray slash and final punctuation. `isWanted` limits the routes to test, by their index, and
 * turns that second try off.
 */
export function listMatches(
  app: App,
  url: Url,
  isLoose = false,
  isWanted?: (index: number) => boolean,
): PluginRoute[] {
  if (isTooLong(url.raw)) return [];
  const matches = new Map(matchesFor(app, url, isLoose).map((match) => [match.record, match]));
  const routes: PluginRoute[] = [];
  handlersOf(app).forEach((handler, index) => {
    if (isWanted && !isWanted(index)) return;
    const { route } = handler;
    const found = route.record ? matches.get(route.record) : !isLoose && captureRegExp(route, url);
    if (found) routes.push({ ...describeHandler(handler, index), params: found.params, isLoose });
  });
  return routes.length || isLoose || isWanted ? routes : listMatches(app, url, true);
}

function describeHandler({ route }: Handler, index: number): PluginRoute {
  const { record, owner } = route;
  const pattern = record?.source ?? route;
  return {
    index,
    pattern,
    name: record?.name,
    definition: record?.definition,
    router: owner?.router,
  };
}

/** Whether `url` leads to a route that is not on screen, and that has a before filter. */
export function wouldFilter(app: App, url: Url): boolean {
  const answer = findHandler(app, url);
  const record = answer?.match?.record;
  if (!answer || (record && app.screens.some((screen) => screen.record === record))) return false;
  const owners = [app.shell?.owner, (record?.item as Handler | undefined)?.route.owner];
  const routes = record
    ? levelsOf(record).map(({ routeClass }) => routeClass?.prototype as Bag)
    : [];
  // If `filters` is a method, assume that it returns a before filter. Calling a route's method
  // would need an instance of the route.
  const hasBefore = (filters: unknown) =>
    typeof filters === 'function' ||
    (Array.isArray(filters) && filters.some((it: Filter) => it?.before));
  return [...owners.map((it) => it?.router), ...routes].some((it) => hasBefore(it?.filters));
}
