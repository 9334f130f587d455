// Loads the code of lazy routes.
import { ignore } from '../app/calls.js';
import type { Load } from '../app/model.js';
import { asStep } from '../app/observers.js';
import { isRouteClass, lineage, titleOf, type RouteRecord } from '../table/record.js';

export const lacksCode = ({ definition, routeClass }: RouteRecord): boolean =>
  !!definition.load && !routeClass;

/**
 * Loads the code of all lazy levels at once. Returns nothing if there is none to wait for.
 * It rejects only once all have ended, so that a slow parent is there for its child's error.
 */
export function loadCode(load: Load): Promise<unknown> | undefined {
  const { record } = load.match;
  if (!record.parent && !record.definition.load) return undefined;
  const loads = lineage(record)
    .filter(lacksCode)
    .map((level) => asStep(load, 'load', undefined, loadOnce, { pattern: level.source })(level));
  if (!loads.length) return undefined;
  const all = Promise.allSettled(loads).then(() => Promise.all(loads));
  // A filter may redirect before anything waits for it.
  all.catch(ignore);
  return all;
}

const loadOnce = (record: RouteRecord): Promise<void> => (record.loading ??= loadClass(record));

async function loadClass(record: RouteRecord): Promise<void> {
  try {
    // Like a hook, `load` is never called inside `navigate()`.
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
    // So a load that failed is tried again.
    record.loading = undefined;
  }
}
