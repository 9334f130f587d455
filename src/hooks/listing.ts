// Lists the routes of a history, ours and those of plain routers, in the order that Backbone tries them.
import type { PluginRoute } from '../types/hooks.js';
import { captureRegExp } from '../url/capture.js';
import { isTooLong, type Url } from '../url/fragment.js';
import { handlersOf, matchesFor, type Handler } from '../app/matching.js';
import type { App } from '../app/model.js';

export const listRoutes = (app: App): PluginRoute[] => handlersOf(app).map(describeHandler);

/** The routes that match a URL exactly or, if none does, on the second try. */
export function listMatches(app: App, url: Url, isLoose = false): PluginRoute[] {
  if (isTooLong(url.raw)) return [];
  const matches = new Map(matchesFor(app, url, isLoose).map((match) => [match.record, match]));
  const routes: PluginRoute[] = [];
  handlersOf(app).forEach((handler, index) => {
    const { route } = handler;
    const found = route.record ? matches.get(route.record) : !isLoose && captureRegExp(route, url);
    if (found) routes.push({ ...describeHandler(handler, index), params: found.params, isLoose });
  });
  return routes.length || isLoose ? routes : listMatches(app, url, true);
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
