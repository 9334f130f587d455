// Lists the routes of all routers, including each plain `Backbone.Router`, in the order in which
// Backbone tries them.
import type { PluginRoute } from '../types/hooks.js';
import { captureRegExp } from '../url/capture.js';
import { isTooLong, type Url } from '../url/fragment.js';
import { handlersOf, matchesFor, type Handler } from '../app/matching.js';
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
