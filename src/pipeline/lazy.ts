// Loads the code of lazy routes.
import { ignore } from '../app/calls.js';
import type { Load } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { isRouteClass, lineage, titleOf, type RouteRecord } from '../table/record.js';

export const lacksCode = ({ definition, routeClass }: RouteRecord): boolean =>
  !!definition.load && !routeClass;

/**
 * Loads the code of a matched route and of its parents, in parallel. Returns `undefined` if there
 * is nothing to load. The promise rejects only after all have settled, so that a slow parent has
 * loaded in time to handle its child's error.
 */
export function loadCode(load: Load): Promise<unknown> | undefined {
  const { record } = load.match;
  if (!record.parent && !record.definition.load) return undefined;
  const loads = lineage(record)
    .filter(lacksCode)
    .map((level) => asStep(load, 'load', undefined, loadOnce, { pattern: level.source })(level));
  if (!loads.length) return undefined;
  const all = Promise.allSettled(loads).then(() => Promise.all(loads));
  // Avoids an unhandled rejection if a filter redirects before anything awaits this promise.
  all.catch(ignore);
  return all;
}

const loadOnce = (record: RouteRecord): Promise<void> => (record.loading ??= loadClass(record));

async function loadClass(record: RouteRecord): Promise<void> {
  try {
    // Like a hook, the app's `load` is never called synchronously inside `navigate()`.
    const loaded = await Promise.resolve().then(record.definition.load);
    const routeClass = isRouteClass(loaded)
      ? loaded
      : (loaded as { default?: unknown } | undefined)?.default;
    if (!isRouteClass(routeClass)) {
      throw new TypeError(
        `${titleOf(record.source)} must load a Route class, or a module with one as its default.`,
      );
    }
    record.routeClass = routeClass;
  } finally {
    // Forget the promise, so that the next navigation tries again if this one has failed.
    record.loading = undefined;
  }
}
